#include "cli/in_folder.h"

#include <fstream>

namespace clusterflip::test {
namespace {

using testing::HasSubstr;

class RawData : public InFolder {
protected:
    /// The output of a Python program that succeeds.
    std::string python(const std::string& program) {
        std::ofstream(folder.file("example.py")) << program;
        const Outcome outcome = shell("PYTHONUTF8=1 '" ANALYSING_PYTHON "' example.py");
        EXPECT_EQ(outcome.status, 0) << outcome.errors;
        return outcome.output;
    }
};

TEST_F(RawData, TheExamplesOfTheManualRunAndAreRight) {
    const std::string page = readFile(DOCS_FOLDER "/python.md");
    const std::string opening = "```python\n";
    std::string output;
    for (std::size_t at = page.find(opening); at != std::string::npos;
         at = page.find(opening, at)) {
        at += opening.size();
        output += python(page.substr(at, page.find("```", at) - at));
    }
    // Onsager's energy at T = 2 is −1.746, and Yang's magnetisation at T = 1.5 is 0.987.
    EXPECT_THAT(output, HasSubstr("T = 2.0: E = -1.74"));
    EXPECT_THAT(output, HasSubstr("largest at T = 2.3"));
    EXPECT_THAT(output, HasSubstr("T = 1.5: |m| = 0.99"));
}

TEST_F(RawData, EachConfigurationHasTheEnergyAndTheCouplingsBesideIt) {
    ASSERT_EQ(shell("$cli sample --model at --J 0.2:0.4:3 --K=-0.1 --L 6 --count 5 --out at.h5 && "
                    "$cli sample --q 3 --dim 3 --J 0.5 --J2 0.1 --L 4 --count 20 --out q.h5")
                  .status,
              0);
    EXPECT_EQ(python(R"(
import h5py, numpy as np
f = h5py.File("at.h5")
sigma, tau = (1 - 2 * ((f["spins"][:] >> bit) & 1).astype(int) for bit in (0, 1))
bonds = lambda s: sum((s * np.roll(s, 1, axis)).mean(axis=(1, 2)) for axis in (1, 2))
energy = f["J"] * bonds(sigma) + f["Jp"] * bonds(tau) + f["K"] * bonds(sigma * tau)
print(sigma.shape, np.allclose(energy, f["energy"]), f["J"][4], f["J"][5])
f = h5py.File("q.h5")
s = f["spins"][:]
J = np.where(f["has_J2"][:][f["placement"][:].astype(int)], 0.1, 0.5)
energy = sum((J[:, axis] * (s == np.roll(s, 1, 3 - axis))).mean(axis=(1, 2, 3)) for axis in range(3))
print(s.shape, np.allclose(energy / 0.3, f["energy"]), len(set(f["placement"])))
)"),
              "(15, 6, 6) True 0.2 0.3\n(20, 4, 4, 4) True 16\n");
}

TEST_F(RawData, SamplingWritesAWholeFileOrNone) {
    expectFailure("$cli sample --L 8,16 --out a.h5", 2, "one size");
    expectFailure("$cli sample --J 0:1:3 --K 0:1:3 --out a.h5", 2, "only one range");
    expectFailure("$cli sample --count 0 --out a.h5", 2, "--count");
    expectFailure("$cli sample --L 4096 --count 1e9 --out a.h5", 1, "the disk has");
    expectFailure("ulimit -f 100; $cli sample --out a.h5", 1, "cannot write a.h5");
    EXPECT_TRUE(folder.empty());
    expectFailure("$cli sample --L 4 --sweeps 5 --out a.h5", 0, "--sweeps does not apply");
    expectFailure("$cli sample --L 4 --out a.h5", 2, "--force");
}

TEST_F(RawData, ASeriesHasTheSignedMagnetisationsAndAnOlderOneGoesOnWithout) {
    const nlohmann::json run = numbers("run --field 0.3 --L 4 --sweeps 500 --series s --out a.h5");
    EXPECT_NEAR(numbers("analyze s/L4-replica0.csv --column m")["mean"]["value"],
                run["sizes"][0]["magnetisation_signed"]["value"], 1e-9);
    numbers("run --preset zf --L 4 --sweeps 9 --series at");
    EXPECT_THAT(readFile(folder.file("at/L4-replica0.csv")),
                HasSubstr("\nsweep,energy,m_squared,m_sigma,m_tau,m_sigmatau,crossover\n"));

    numbers("run --field 0.3 --L 4 --sweeps 600 --series whole");
    shell("sed -i '1s/.*/# Clusterflip: 0.3/; 2,$s/,[^,]*$//' s/*.csv whole/*.csv");
    numbers("resume a.h5 --sweeps 600 --series s");
    EXPECT_EQ(shell("diff -r s whole").status, 0);
}

} // namespace
} // namespace clusterflip::test
