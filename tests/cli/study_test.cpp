#include "cli/in_folder.h"
#include "notebook/notebook_file.h"

namespace clusterflip::test {
namespace {

using testing::HasSubstr;
using SavedStudies = InFolder;

/// Shell text that waits for the study to have measured something.
const std::string kOnceSaved = " & pid=$!; until $cli report a.h5 --json 2>/dev/null | grep -q '^  "
                               "    \"sweeps\": [1-9]'; do sleep 0.05; done; ";
const std::string kEndless = "$cli run --L 8 --sweeps 1e13 --out a.h5 --checkpoint 0.05 --quiet";

TEST_F(SavedStudies, ReportPrintsWhatRunDid) {
    const Outcome run = shell("$cli run --preset zf --L 4,6 --sweeps 2e4 --out a.h5");
    EXPECT_THAT(run.output, HasSubstr("z = "));
    EXPECT_EQ(shell("$cli report a.h5").output, run.output);
    EXPECT_EQ(shell("$cli resume a.h5").output, run.output);
    EXPECT_EQ(shell("ls -A").output, "a.h5\n");
}

TEST_F(SavedStudies, ReportFitsEachRunOverTheRangeThatTheWindowGaveIt) {
    const auto exponentFrom = [&](const std::string& Lmin) {
        return numbers("report a.h5 --lmin " + Lmin)["scaling"]["z_int"];
    };
    numbers("run --L 4,6,8,12 --sweeps 2e4 --out a.h5");
    ASSERT_NE(exponentFrom("6"), exponentFrom("8"));
    const auto copy = [&] { return openNotebook(folder.file("a.h5")).entries.front(); };
    // The list leaves out the run that is not shown.
    Notebook notebook{{copy(), copy(), copy()}, 0, {{"lmin", "8,6"}}};
    notebook.entries[1].ticked = false;
    notebook.entries[2].ticked = true;
    NotebookWriter(folder.file("b.h5")).write(capture(notebook).record);
    const nlohmann::json entries = numbers("report b.h5")["entries"];
    EXPECT_EQ(entries[0]["scaling"]["z_int"], exponentFrom("8"));
    EXPECT_EQ(entries[1]["scaling"]["z_int"], exponentFrom("auto"));
    EXPECT_EQ(entries[2]["scaling"]["z_int"], exponentFrom("6"));
    EXPECT_EQ(numbers("report b.h5 --lmin 6")["entries"][0]["scaling"]["z_int"], exponentFrom("6"));
}

TEST_F(SavedStudies, AKilledRunResumesToTheSameNumbersAndSeries) {
    const std::string study = "--q 3 --L 6,12 --replicas 2 ";
    shell("$cli run " + study + "--sweeps 1e13 --out a.h5 --checkpoint 0.05 --series broken" +
          kOnceSaved + "kill -KILL $pid; wait");
    const nlohmann::json killed = numbers("report a.h5");
    EXPECT_EQ(killed["finished"], false);
    // The series may have run ahead of the last save, and keeps those rows.
    const std::string total = std::to_string(
        2000 + std::stoi(shell("wc -l broken/*.csv | sort -n | tail -2 | head -1").output));
    EXPECT_EQ(numbers("resume a.h5 --series broken --sweeps " + total),
              numbers("run " + study + "--series unbroken --sweeps " + total));
    EXPECT_EQ(shell("diff -r broken unbroken").status, 0);
}

TEST_F(SavedStudies, ASeriesIsNeverCutNorSplicedWithAnotherChains) {
    numbers("run --L 4 --sweeps 300 --out plain.h5");
    for (const std::string other : {"--burn-in 7", "--start disordered", "--seed 2"}) {
        numbers("run --L 4 --sweeps 900 --series s --force " + other);
        // The second edit writes the heading of release 0.3, which named no burn-in and no start.
        for (const char* edit : {"", "1s/.*/# Clusterflip: --preset ising --algorithm sw --L 4 "
                                     "--seed 1, replica 0/"}) {
            shell(std::string("sed -i '") + edit + "' s/L4-replica0.csv");
            const std::string before = readFile(folder.file("s/L4-replica0.csv"));
            expectFailure("$cli resume plain.h5 --sweeps 400 --series s", 1,
                          "not this chain's series");
            EXPECT_EQ(readFile(folder.file("s/L4-replica0.csv")), before) << other;
        }
    }
    // The chain's own series goes on whatever its first line says, and keeps the rows that it has.
    numbers("run --L 4 --sweeps 900 --series own");
    numbers("run --L 4 --sweeps 1000 --series whole");
    shell("sed -i '1s/.*/# Mine/' own/*.csv whole/*.csv");
    numbers("resume plain.h5 --sweeps 500 --series own");
    EXPECT_EQ(numbers("analyze own/L4-replica0.csv")["samples"], 900);
    numbers("resume plain.h5 --sweeps 1000 --series own");
    EXPECT_EQ(shell("diff -r own whole").status, 0);
}

TEST_F(SavedStudies, EachSignalToEndSavesAndStops) {
    for (const std::string signal : {"TERM", "INT", "HUP", "USR1", "XCPU"}) {
        const Outcome stopped = shell("env --default-signal=HUP " + kEndless + " --force" +
                                      kOnceSaved + "kill -" + signal + " $pid; wait $pid");
        EXPECT_EQ(stopped.status, 1);
        EXPECT_THAT(stopped.errors, HasSubstr("clusterflip-cli resume a.h5"));
        EXPECT_EQ(shell("$cli report a.h5; rm a.h5").output, stopped.output);
    }
}

TEST_F(SavedStudies, NothingIsOverwrittenUnaskedOrByTwo) {
    expectFailure(kEndless + kOnceSaved +
                      "$cli resume a.h5; status=$?; kill $pid; wait; exit $status",
                  1, "another process is writing a.h5");
    const std::string before = readFile(folder.file("a.h5"));
    expectFailure("$cli run --out a.h5", 2, "--force");
    expectFailure("$cli merge a.h5 --out a.h5", 2, "--force");
    expectFailure("$cli run --L 4 --sweeps 9 --series s; $cli run --L 4 --series s", 2, "--force");
    EXPECT_EQ(readFile(folder.file("a.h5")), before);
    expectFailure("$cli run --q 3 --L 4 --sweeps 9 --out b.h5; $cli resume b.h5 --sweeps 5", 2,
                  "already has 9");
    expectFailure("$cli resume b.h5 --sweeps 99 --series s", 1, "not this chain's series");
    EXPECT_EQ(numbers("analyze s/L4-replica0.csv")["samples"], 9);
}

TEST_F(SavedStudies, BadPathsAndFlagsAreFoundBeforeTheRun) {
    for (const auto& [flags, status, message] :
         {std::tuple("--out missing/a.h5", 1, "cannot write"),
          {"--out . --force", 1, "not a plain file"},
          {"--series /dev/null/s", 1, "cannot write"},
          {"--checkpoint 5", 2, "--out"},
          {"--out a.h5 --checkpoint 0", 2, "--checkpoint"},
          {"--lmin x", 2, "--lmin"},
          {"--shard 2/2", 2, "from 0 to 1"},
          {"--shard 1", 2, "I/N"},
          {"--shard 0/9", 2, "from 1 to 4"},
          {"--shard 0/2 --replicas 2 --taus 1e9", 2, "--sweeps"}}) {
        expectFailure(std::string("$cli run --sweeps 1e13 ") + flags, status, message);
    }
    expectFailure("$cli resume none.h5", 2, "none.h5 cannot be read");
    EXPECT_TRUE(folder.empty());
}

TEST_F(SavedStudies, AFullDiskKeepsTheLastGoodFile) {
    numbers("run --L 4 --sweeps 5 --out a.h5");
    // The limit leaves room for the study as it is, and not for what it grows to.
    const Outcome outcome =
        shell("ulimit -f $(($(wc -c <a.h5) / 512 + 20)); $cli resume a.h5 --sweeps 2e4");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.errors, HasSubstr("cannot write a.h5"));
    EXPECT_THAT(outcome.output, HasSubstr("20000")) << "the results are still printed";
    EXPECT_EQ(shell("ls -A").output, "a.h5\n");
    EXPECT_EQ(numbers("resume a.h5"), numbers("run --L 4 --sweeps 2e4"));
}

TEST_F(SavedStudies, ASeriesThatAFullDiskCutShortCatchesUp) {
    // The limit leaves room for the study, and not for its series.
    const std::string run = "run --L 4 --replicas 2 --sweeps 3e5 ";
    expectFailure("ulimit -f 9000; $cli " + run + "--out a.h5 --series cut", 1,
                  "cannot write cut/");
    expectFailure("$cli resume a.h5 --series cut", 0, "runs again from its seed");
    EXPECT_EQ(numbers("report a.h5"), numbers(run + "--series whole"));
    EXPECT_EQ(shell("diff -r cut whole").status, 0);

    shell(": >cut/L4-replica0.csv; truncate -s 1000 cut/L4-replica1.csv");
    numbers("resume a.h5 --series cut");
    EXPECT_EQ(shell("diff -r cut whole").status, 0) << "also once the study has finished";
}

TEST_F(SavedStudies, WhatPassesTheCheckOfMemoryCanBeSaved) {
    if (shell("ulimit -v 600000; $cli --version").status != 0) {
        GTEST_SKIP() << "a sanitizer needs more address space";
    }
    const std::string run =
        "ulimit -v 600000; $cli run --L 8 --sweeps 2e4 --threads 2 --out m.h5 --replicas ";
    expectFailure(run + "400", 2, "running and saving this needs");
    EXPECT_EQ(shell(run + "100").status, 0);
    EXPECT_EQ(numbers("report m.h5")["sizes"][0]["sweeps"], 2'000'000);
}

TEST_F(SavedStudies, AFileOpensWithoutATemporaryFolderAndLeavesNothingInOne) {
    const auto expected = numbers("run --L 8,12 --sweeps 5000 --out a.h5");
    for (const std::string limit :
         {"export TMPDIR=missing", "mkdir t; export TMPDIR=t; ulimit -f 8", "export TMPDIR=t"}) {
        const Outcome outcome = shell("(" + limit + "; $cli report a.h5) | cat");
        EXPECT_EQ(outcome.output, shell("$cli report a.h5").output) << limit << outcome.errors;
        EXPECT_NE(outcome.output, "");
    }
    EXPECT_EQ(shell("rmdir t").status, 0);
    EXPECT_EQ(numbers("report a.h5"), expected);
}

TEST_F(SavedStudies, AResumedChainThatRunsOutOfMemoryKeepsItsSweeps) {
    if (shell("ulimit -v 600000; $cli --version").status != 0) {
        GTEST_SKIP() << "a sanitizer needs more address space";
    }
    numbers("run --L 4096 --algorithm wolff --burn-in 0 --sweeps 3 --out w.h5");
    // Which of these limits lets the run begin and then stops it depends on the libraries.
    for (const std::string limit : {"192000", "200000"}) {
        const Outcome outcome =
            shell("cp w.h5 v.h5; ulimit -v " + limit + "; $cli resume v.h5 --sweeps 5 --threads 1");
        EXPECT_GE(numbers("report v.h5")["sizes"][0]["sweeps"], 3) << limit << outcome.errors;
    }
}

TEST_F(SavedStudies, ResumingAReproductionKeepsWhatOneOfItsFilesGainedByItself) {
    ASSERT_EQ(shell("$cli reproduce --time 0.2 --threads 1 --out paper").status, 0);
    const std::string file = "$(ls paper/*.h5 | head -1)";
    ASSERT_EQ(shell("$cli resume " + file + " --L 3 --time 0.3 && cp " + file + " grown").status,
              0);
    expectFailure("$cli resume paper --time 0.5", 0, "is left as it is");
    EXPECT_EQ(shell("cmp grown " + file).status, 0);
}

TEST_F(SavedStudies, MergeNamesWhatIsMissingDoubleOrDifferent) {
    const std::string run = "run --L 4,6 --replicas 2 --sweeps 3000 ";
    ASSERT_EQ(shell("for i in 0 1 2; do $cli " + run + "--shard $i/3 --out $i.h5; done; $cli " +
                    run + "--seed 2 --shard 1/3 --out other.h5")
                  .status,
              0);
    expectFailure("$cli merge 0.h5 other.h5 --out x.h5", 2, "different parameters: seed");
    expectFailure("$cli merge 0.h5 1.h5 0.h5 --out x.h5", 2, "the same chain");
    expectFailure("$cli merge 2.h5 0.h5 --out part.h5", 0, "Missing shard: 1 ");
    expectFailure("$cli merge part.h5 2.h5 --out x.h5", 2, "the same chain");
    EXPECT_EQ(numbers("merge 1.h5 part.h5 --out x.h5"), numbers(run));
    EXPECT_EQ(numbers("resume x.h5 --sweeps 4000"), numbers(run + "--sweeps 4000"));
}

TEST_F(SavedStudies, ForceLeavesTheSeriesOfARunningStudyAlone) {
    expectFailure(
        kEndless + " --series s" + kOnceSaved +
            "$cli run --L 8 --series s --force; status=$?; kill -INT $pid; wait; exit $status",
        1, "another process");
    EXPECT_EQ(numbers("analyze s/L8-replica0.csv")["samples"],
              numbers("report a.h5")["sizes"][0]["sweeps"]);
}

} // namespace
} // namespace clusterflip::test
