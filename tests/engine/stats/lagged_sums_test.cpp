#include "stats/lagged_sums.h"

#include "lattice/instruction_set.h"
#include "support/fixtures.h"
#include "support/property.h"

#include <numeric>

namespace clusterflip::test {
namespace {

TEST(LaggedSums, EqualTheSumsWrittenOut) {
    forAll(40, [](Draw& draw) {
        std::vector<double> series(draw.integer(0, 1) == 0 ? draw.integer(1, 600)
                                                           : draw.integer(1, 40'000));
        std::mt19937_64 generator = draw.generator();
        // A mean this large would cost a naive sum of products all its digits.
        std::normal_distribution<double> sample(1e8, 1);
        LaggedSums sums;
        for (double& x : series) {
            sums.add(x = sample(generator));
            x -= sums.origin();
        }
        const double mean =
            std::reduce(series.begin(), series.end()) / static_cast<double>(series.size());
        const Block total = sumOf(sums.centredBlocks(mean));
        for (const std::size_t lag : {0, 1, 2, 17, 255}) {
            double products = 0;
            double pairs = 0;
            for (std::size_t i = lag; i < series.size(); ++i, ++pairs) {
                products += (series[i] - mean) * (series[i - lag] - mean);
            }
            if (total.sums[centred::pairs(lag)] != pairs ||
                std::abs(total.sums[centred::products(lag)] - products) > 1e-7) {
                return false;
            }
        }
        return true;
    });
}

TEST(LaggedSums, AreTheSameBitsUnderEveryInstructionSet) {
    const auto blocksUnder = [](const std::optional<InstructionSet>& set) {
        useInstructionSet(set);
        std::mt19937_64 generator(1);
        LaggedSums sums;
        for (int i = 0; i < 30'001; ++i) {
            sums.add(1 / static_cast<double>(1 + generator() % 1000));
        }
        return sums.centredBlocks(0);
    };
    for (const InstructionSet& set : instructionSets()) {
        const std::vector<Block> blocks = blocksUnder(set);
        EXPECT_TRUE(blocks == blocksUnder(std::nullopt)) << set.name;
    }
}

TEST(LaggedSums, MemoryStopsGrowing) {
    std::mt19937_64 generator(1);
    LaggedSums sums;
    std::size_t most = 0;
    while (sums.samples() < 3'000'000) {
        sums.add(static_cast<double>(generator() % 100));
        most = sums.samples() % 1000 == 0 ? std::max(most, sums.bytes()) : most;
    }
    EXPECT_LE(most, LaggedSums::mostBytes(kMaxBlocks));
    EXPECT_GT(most, LaggedSums::mostBytes(kMaxBlocks) / 2)
        << "the run is too short to fill all levels";
}

} // namespace
} // namespace clusterflip::test
