#include "import/user_data.h"
#include "support/fixtures.h"

#include <gmock/gmock.h>

#include <cmath>

namespace clusterflip::test {
namespace {

using testing::HasSubstr;

std::vector<double> seriesIn(const std::string& bytes, CommaMeaning comma = CommaMeaning::Unknown) {
    const TextTable table(bytes, comma);
    return table.numbers(seriesColumn(table, std::nullopt).value());
}

std::string asUtf16(const std::string& ascii, bool little) {
    std::string wide;
    for (const char c : ascii) {
        wide += little ? std::string{c, '\0'} : std::string{'\0', c};
    }
    return wide;
}

const std::vector<std::string> kWaysToSave{
    "1.5\n-0.25\n300\n",
    "sweep,energy\n1,1.5\n2,-0.25\n3,300",
    "SWEEP;Energy;m\r\n1;1,5;0\r\n\r\n;;\r\n2;-0,25;0\r\n3;300;0\r\n",
    "t\tE\r1\t1.5\r2\t-.25\r3\t+3e2\r",
    "  1   0.15D+01\n  2  -0.25d+00\n  3\t0.3+003\n",
    "1 1,5\n2 -0,25\n3 300\n",
    "Run 7, L = 16\n2026 notes\nt,energy,phase\n1,1.5,hot\n2,-0.25,hot # why?\n# x\n3,300,cold\n",
    "# energy trace\n1 1.5\n2 -0.25\n3 300\n",
    "Energy trace\nstep E\n1 1.5\n2 -0.25\n3 300\n",
    "\"step\",\"energy, in J\"\n\"1\",\"1,5\"\n\"2\",\"-0,25\"\n\"3\",\"300\"\n",
    "\ufeffenergy,m\n1.5,1\n−0.25,1\n300,1\n",
    "Temp\xe9rature \x96 essai\n\xc9nergie\n1,5\n-0,25\n300\n",
    "1,5\n-0,25\n300\n",
    "sep=;\nt;energy;\n1;1.5;\n2;-0.25;\n3;300;\n",
    "\xff\xfe" + asUtf16("t\tenergy\r\n1\t1,5\r\n2\t-0,25\r\n3\t300\r\n", true),
    "\xfe\xff" + asUtf16("1.5\n-0.25\n300\n", false),
    asUtf16("1.5\n-0.25\n300\n", true),
};

TEST(TextTable, ReadsOneSeriesHoweverItWasSaved) {
    for (const std::string& bytes : kWaysToSave) {
        std::vector<double> series;
        EXPECT_EQ(inputErrorOf([&] { series = seriesIn(bytes); }), "no error") << bytes;
        EXPECT_THAT(series, testing::ElementsAre(1.5, -0.25, 300)) << bytes;
    }
}

TEST(TextTable, NamesTheLineOfWhatItCannotRead) {
    for (const auto& [bytes, message] :
         {std::pair("e\n1\n\n2x\n3\n4\n", "line 4: '2x' is not a finite number"),
          {"nan\n1\n2\n", "line 1: 'nan'"},
          {"1\n#N/A\n2\n", "line 2: '#N/A'"},
          {"t,energy\n1,\n2,0.5\n3,0.5\n", "line 2: energy is missing"},
          {"1,oops\n2,0.5\n3,0.5\n", "line 1: 'oops'"},
          {"1,0.5\n2,0,5\n3,0.5\n4,0.5\n5,0.5\n", "line 2: '2,0,5' has 3 cells"},
          {"1,5\n1,7\n1,2\n", "line 1: '1,5' may be one number or two"},
          {"t;energy\n1;1.234\n2;1,5\n", "line 3: '1,5' has another decimal mark"},
          {"energy;Energy\n1;2\n", "several columns"},
          {"e\nNA\n1\n2\n", "line 2: 'NA'"},
          {"1.O5\n1\n2\n", "line 1: '1.O5'"},
          {"e\n1\n\"\"\n2\n", "line 3: e is missing"},
          {"t,E\n1,0.5\n2,****\n3,****\n4,****\n", "line 3: '****'"},
          {"a,b\n1,5\n9,7\n6,05\n", "may be one number or two"},
          {"", "no rows"},
          {"energy\n", "no rows"}}) {
        EXPECT_THAT(inputErrorOf([text = bytes] { seriesIn(text); }), HasSubstr(message));
    }
    EXPECT_THAT(inputErrorOf([] { seriesIn(std::string("PK\3\4\0\0\0\0\0", 9)); }),
                HasSubstr("not text"));
}

TEST(TextTable, TheUserSettlesWhatIsAmbiguous) {
    EXPECT_THAT(seriesIn("1,5\n1,7\n", CommaMeaning::Decimal), testing::ElementsAre(1.5, 1.7));
    const TextTable table("1,5\n1,7\n1,2\n", CommaMeaning::Separator);
    EXPECT_FALSE(seriesColumn(table, std::nullopt));
    EXPECT_THAT(table.numbers(seriesColumn(table, "2").value()), testing::ElementsAre(5, 7, 2));
    EXPECT_EQ(seriesColumn({"# m Énergie\n1.5 2\n", {}}, "énergie"), 1U);
    EXPECT_THAT(inputErrorOf([&] { seriesColumn(table, "heat"); }),
                HasSubstr("those with numbers are 1, 2"));
}

TEST(TextTable, FindsSizesByNameOrByPlace) {
    for (const char* bytes :
         {"# tau versus L\n32 5 0.5\n16 4 0.1\n", "# error L value\n0.5 32 5\n0.1 16 4\n",
          "Error;l;VALUE;seed\n0,5;32;5;1\n0,1;16;4;1\n", "tau,err,L\n5,0.5,32\n4,0.1,16\n"}) {
        const std::vector<SizePoint> points = sizePoints({bytes, CommaMeaning::Unknown});
        ASSERT_EQ(points.size(), 2U);
        EXPECT_EQ(points[0].L, 16);
        EXPECT_EQ(points[0].measured, (Estimate{4, 0.1}));
    }
    EXPECT_THAT(inputErrorOf([] {
                    sizePoints({"16 4 0.1\n\n32 5 0\n", {}});
                }),
                HasSubstr("line 3: the error must be more than 0"));
    EXPECT_THAT(inputErrorOf([] {
                    sizePoints({"16 4\n32 5\n", {}});
                }),
                HasSubstr("L, value and error"));
}

std::string mutated(std::mt19937_64& random) {
    constexpr std::string_view kTelling = "0123456789,,;;..\t \"#\n\r-+eD";
    std::string bytes = kWaysToSave[random() % kWaysToSave.size()];
    for (std::uint64_t edits = 1 + random() % 8; edits > 0; --edits) {
        const std::size_t at = random() % (bytes.size() + 1);
        const std::string& other = kWaysToSave[random() % kWaysToSave.size()];
        const std::array<std::string, 4> pieces{"",
                                                {kTelling[random() % kTelling.size()]},
                                                {static_cast<char>(random())},
                                                other.substr(random() % other.size())};
        bytes.replace(at, random() % 4, pieces[random() % pieces.size()]);
    }
    return bytes;
}

TEST(TextTable, FuzzedInputGivesFiniteNumbersOrAMessage) {
    // Each round of --gtest_repeat goes on with new input.
    static std::mt19937_64 random(1);
    int read = 0;
    for (int trial = 0; trial < 20'000; ++trial) {
        const std::string bytes = mutated(random);
        inputErrorOf([&] {
            const TextTable table(bytes, CommaMeaning{trial % 3});
            const std::vector<double> series =
                table.numbers(seriesColumn(table, std::nullopt).value_or(0));
            EXPECT_TRUE(!series.empty() && std::all_of(series.begin(), series.end(), [](double x) {
                return std::isfinite(x);
            })) << bytes;
            ++read;
            sizePoints(table);
        });
    }
    EXPECT_GT(read, 2000);
}

} // namespace
} // namespace clusterflip::test
