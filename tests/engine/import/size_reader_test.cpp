#include "reading.h"
#include "support/fixtures.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace clusterflip::test {
namespace {

using testing::HasSubstr;

/// {0} in `pattern` is L, {1} the value, {2} its error, and {3} that error's last digit.
std::string sizesLike(const std::string& pattern) {
    std::string text;
    for (const auto& [L, value, error] :
         {std::tuple(32, "5.25", 3), {16, "4.50", 1}, {64, "6.75", 5}}) {
        text += fmt::format(fmt::runtime(pattern), L, value, error / 100.0, error) + '\n';
    }
    return text;
}

void expectTheSizes(const std::string& text, const SizeRequest& request,
                    const std::string& warning) {
    SCOPED_TRACE(text);
    ReadSizes read;
    ASSERT_EQ(inputErrorOf([&] { read = sizesIn(text, request); }), "no error");
    ASSERT_EQ(read.points.size(), 3U);
    EXPECT_EQ(read.points[0].L, 16);
    EXPECT_DOUBLE_EQ(read.points[0].measured.value, 4.5);
    EXPECT_DOUBLE_EQ(read.points[0].measured.error, 0.01);
    EXPECT_THAT(warningsOf(read.account), HasSubstr(warning));
    EXPECT_EQ(read.account.doubts.sentences().empty(), warning.empty()) << warningsOf(read.account);
}

TEST(SizeReader, GoesByNamesAndOnlyThenByPlace) {
    for (const std::string& text :
         {sizesLike("{0} {1} {2}"), "# tau versus L\n" + sizesLike("{0} {1} {2}"),
          "# tau err L\n" + sizesLike("{1} {2} {0}"), "L,err,tau\n" + sizesLike("{0},{2},{1}"),
          "Error;l;VALUE;seed\n" + sizesLike("{2};{0};{1};1"),
          ",size,chi,dchi\n" + sizesLike("{3},{0},{1},{2}"),
          "L,sweeps,E,E_error,tau_int,tau_int_error\n" + sizesLike("{0},900,1.7,0.5,{1},{2}"),
          "# L chi err(chi) tau err(tau)\n" + sizesLike("{0} 1 1 {1} {2}"),
          "L,T,chi,chi_err\n" + sizesLike("{0},2.3,{1},{2}"), "L tau\n" + sizesLike("{0} {1}({3})"),
          sizesLike("{0} {1} ± {2}"), "L,tau\n" + sizesLike("{0},{1}+/-{2}"),
          "L tau err\n" + sizesLike("{0} {1}0e0 {2}"),
          "# Clusterflip 1\nitem,L,value,error\nfit_power,8,1,\nbound,8,1,0.1\n" +
              sizesLike("tau_int,{0},{1},{2}") + "tau_int_unfitted,128,9,2\n"}) {
        expectTheSizes(text, {}, "");
    }
    expectTheSizes(sizesLike("{2} 7 {0} {1}"), {.columns = "3,4,1"}, "");
    expectTheSizes("a b c\n" + sizesLike("1(1) {0} {1}({3})"), {.columns = "b,c"}, "");
}

TEST(SizeReader, ReadsErrorsInBrackets) {
    EXPECT_EQ(readEstimate("1250(50)"), (Estimate{1250, 50}));
    EXPECT_EQ(readEstimate("12.5(1.5)"), (Estimate{12.5, 1.5}));
    EXPECT_EQ(readEstimate("-1,25(25)e2"), (Estimate{-125, 25}));
    EXPECT_EQ(readEstimate("1.5e3(2)"), std::nullopt);
}

TEST(SizeReader, WarnsOfWhatItHadToAssume) {
    expectTheSizes("3\n" + sizesLike("{0} {1} {2}"), {},
                   "Line 1: '3' has a different number of cells");
    expectTheSizes("# L, number of sweeps and tau\n" + sizesLike("{0} {1} {2}"), {},
                   "does not match the columns");
    expectTheSizes("L,tau,chi\n" + sizesLike("{0},{1},{2}"), {}, "the error from 3 (chi)");
    expectTheSizes("L,tau,err\n" + sizesLike("{0},{1},{2}") + "128,,\n", {},
                   "Line 5: column 2 (tau) has no value");
    EXPECT_THAT(warningsOf(sizesIn(sizesLike("{0} {2} {1}")).account), HasSubstr("--columns"));
    EXPECT_THAT(warningsOf(sizesIn("8 1 .1\n8 2 .1\n16 3 .1\n").account),
                HasSubstr("L = 8 appears twice"));
}

TEST(SizeReader, NeverPoolsTwoModels) {
    for (const std::string& text : std::vector<std::string>{
             "model,L,value,error\na,4,1,1\na,8,1,1\n" + sizesLike("b,{0},{1},{2}"),
             "who,L,value,error\n" + sizesLike("a,{0},1,1\nb,{0},{1},{2}"),
             "model,L,tau,err\na,4,1,1\n,8,1,1\nb,16,4.5,0.01\n,32,5,1\n,64,6,1\n",
             "# A\n24 1 1\n48 1 1\n# B\n16 4.5 0.01\n32 5 1\n64 6 1\n",
             "q L tau err\n" + sizesLike("2 {0} 1 1\n3 {0} {1} {2}"),
             sizesLike("{0} 9 1") + sizesLike("{0} {1} {2}"),
             "4 9 1\n8 9 1\n\n\n" + sizesLike("{0} {1} {2}")}) {
        EXPECT_THAT(inputErrorOf([&] { sizesIn(text); }), HasSubstr("it holds 2 tables")) << text;
        expectTheSizes(text, {.block = 2}, "");
    }
}

TEST(SizeReader, AsksWhereTheTableDoesNotTell) {
    for (const auto& [text, message] :
         {std::pair("L,tau,chi,chi_err\n8,1,1,1\n", "which column is the error"),
          {"L,E,E_err,C,C_err\n8,1,1,1,1\n", "which column is the value"},
          {"L,tau,rel_err\n8,1,0.1\n", "which column is the error"},
          {"L,tau,error (%)\n8,1,0.1\n", "which column is the error"},
          {"L tau(E) tau(M)\n8 2.5(1) 3.5(1)\n", "which column is the value"},
          {"16 4 1 2\n32 5 1 2\n", "just two or three columns"},
          {"16 4 0.1\n\n32 5 0\n", "line 3: the error must be more than 0"}}) {
        EXPECT_THAT(inputErrorOf([bytes = text] { sizesIn(bytes); }), HasSubstr(message));
    }
}

TEST(SizeReader, ACountIsNeverTakenForTheErrorThatATableLacks) {
    for (const char* text : {"L,sweeps,tau\n8,1000,2.5\n16,1000,3.5\n",
                             "L,tau,sweeps\n8,2.5,1000\n16,3.5,1000\n", "8 2.5\n16 3.5\n"}) {
        const ReadSizes read = sizesIn(text);
        EXPECT_FALSE(read.hasErrors);
        EXPECT_EQ(read.points.at(1).measured.value, 3.5);
    }
}

} // namespace
} // namespace clusterflip::test
