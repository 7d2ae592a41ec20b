#include "model/presets.h"
#include "notebook/merge.h"
#include "notebook/notebook_file.h"
#include "storage/hdf5_record.h"
#include "support/fixtures.h"
#include "support/process.h"

#include <gmock/gmock.h>
#include <hdf5.h>

#include <fstream>
#include <regex>

namespace clusterflip::test {
namespace {

using testing::HasSubstr;

class NotebookFile : public testing::Test {
protected:
    std::string saved(const Parameters& parameters, const std::string& name = "study.h5") {
        const Notebook notebook = notebookOf(parameters);
        finish(*notebook.entries.front().study());
        NotebookWriter(folder.file(name)).replace(capture(notebook).record);
        return folder.file(name);
    }

    std::string errorOnOpening(const std::string& bytes) {
        std::ofstream(folder.file("other.h5"), std::ios::binary) << bytes;
        return inputErrorOf([&] { opened = studyIn(folder.file("other.h5")); });
    }

    static std::string imageOf(const Record& record) {
        const std::vector<char> image = hdf5Image(record);
        return {image.begin(), image.end()};
    }

    const Parameters small{recipeFor(Potts{3, 1}), {4}, {.sweeps = 20}};
    ScratchFolder folder;
    StudySnapshot opened;
};

TEST_F(NotebookFile, SaysWhatIsWrongWithIt) {
    const std::string good = readFile(saved(small));
    for (const std::size_t length : {std::size_t{0}, std::size_t{5}, std::size_t{47},
                                     std::size_t{48}, good.size() / 2, good.size() - 1}) {
        EXPECT_THAT(errorOnOpening(good.substr(0, length)), HasSubstr("truncated")) << length;
    }
    EXPECT_THAT(errorOnOpening("L,value,error\n"), HasSubstr("not a Clusterflip file"));
    EXPECT_THAT(errorOnOpening(imageOf({{"data", {std::vector{1.0}, true}}})),
                HasSubstr("an HDF5 file, but not"));
    Record header{{"format", {std::string("clusterflip-study")}},
                  {"format_version", {std::vector{kFileFormat + 1}}}};
    EXPECT_THAT(errorOnOpening(imageOf(header)), HasSubstr("newer version"));
    header["format_version"] = {std::vector{kFileFormat}};
    EXPECT_THAT(errorOnOpening(imageOf(header)), HasSubstr("damaged"));
    EXPECT_THAT(inputErrorOf([&] { openNotebook(folder.file("none.h5")); }),
                HasSubstr("No such file"));
}

TEST_F(NotebookFile, IsNotCalledDamagedWhereTheLibraryLacksAnotherProgramsCompression) {
    // The filter's number is from the range that HDF5 keeps for tests.
    const H5Z_class2_t filter{.version = H5Z_CLASS_T_VERS,
                              .id = 300,
                              .encoder_present = 1,
                              .decoder_present = 1,
                              .filter = [](unsigned, size_t, const unsigned*, size_t bytes, size_t*,
                                           void**) { return bytes; }};
    const std::string path = saved(small);
    ASSERT_GE(H5Zregister(&filter), 0);
    const hsize_t length = 1;
    const double value = 1;
    const hid_t file = H5Fopen(path.c_str(), H5F_ACC_RDWR, H5P_DEFAULT);
    const hid_t layout = H5Pcreate(H5P_DATASET_CREATE);
    const hid_t space = H5Screate_simple(1, &length, nullptr);
    H5Pset_chunk(layout, 1, &length);
    H5Pset_filter(layout, filter.id, H5Z_FLAG_MANDATORY, 0, nullptr);
    const hid_t dataset = H5Dcreate2(file, "notebook/packed", H5T_NATIVE_DOUBLE, space, H5P_DEFAULT,
                                     layout, H5P_DEFAULT);
    ASSERT_GE(H5Dwrite(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, &value), 0);
    for (const hid_t handle : {dataset, space, layout, file}) {
        H5Idec_ref(handle);
    }
    ASSERT_GE(H5Zunregister(filter.id), 0);
    EXPECT_THAT(errorOnOpening(readFile(path)), HasSubstr("compressed by another program"));
}

TEST_F(NotebookFile, OpensIfAnotherProgramHasRewrittenAnArrayButNotIfItChangedANumber) {
    const std::vector<SizeResult> expected = resultsOf(runStudy(small, 1));
    for (const double change : {0.0, 1.0, double{NAN}}) {
        const std::string path = saved(small);
        const char* name = "state/L4/replica0/energy/sums";
        const hid_t file = H5Fopen(path.c_str(), H5F_ACC_RDWR, H5P_DEFAULT);
        const hid_t old = H5Dopen2(file, name, H5P_DEFAULT);
        const hid_t space = H5Dget_space(old);
        std::vector<double> sums(H5Sget_simple_extent_npoints(space));
        ASSERT_GE(H5Dread(old, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, sums.data()), 0);
        sums.front() += change;
        H5Ldelete(file, name, H5P_DEFAULT);
        const hid_t plain =
            H5Dcreate2(file, name, H5T_IEEE_F64BE, space, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
        ASSERT_GE(H5Dwrite(plain, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, sums.data()),
                  0);
        for (const hid_t handle : {plain, space, old, file}) {
            H5Idec_ref(handle);
        }
        EXPECT_THAT(errorOnOpening(readFile(path)),
                    HasSubstr(change == 0 ? "no error" : "is damaged"));
        EXPECT_TRUE(resultsOf(opened) == expected);
    }
}

TEST_F(NotebookFile, AnOpenedRunNeedsItsFileNoMore) {
    Parameters longer = small;
    longer.stop.sweeps = 3000;
    const std::string path = saved(longer);
    const Notebook notebook = openNotebook(path);
    std::ofstream(path) << "Another program has overwritten the file.";
    NotebookWriter(folder.file("copy.h5")).write(capture(notebook).record);
    EXPECT_TRUE(resultsOf(studyIn(folder.file("copy.h5"))) == resultsOf(runStudy(longer, 1)));

    Study& study = *notebook.entries.front().study();
    longer.stop.sweeps = 4000;
    study.setStopRule(longer.stop);
    finish(study);
    EXPECT_TRUE(resultsOf(study.snapshot()) == resultsOf(runStudy(longer, 1)));
}

TEST_F(NotebookFile, NoChangedByteGoesUnnoticedOrChangesANumber) {
    const std::string good = readFile(saved(small));
    const std::vector<SizeResult> expected = resultsOf(runStudy(small, 1));
    std::mt19937_64 random(1);
    int noticed = 0;
    for (int trial = 0; trial < 150; ++trial) {
        std::string bytes = good;
        bytes[8 + random() % (trial < 20 ? 300 : bytes.size() - 8)] ^=
            static_cast<char>(1 + random() % 255);
        if (const std::string error = errorOnOpening(bytes); error == "no error") {
            EXPECT_TRUE(resultsOf(opened) == expected);
        } else {
            EXPECT_THAT(error, HasSubstr("is damaged"));
            ++noticed;
        }
    }
    EXPECT_GT(noticed, 75);
}

TEST_F(NotebookFile, ASizeThatItsSpinsDoNotFillCostsNoMemory) {
    const Notebook notebook = notebookOf(small);
    notebook.entries.front().study()->runSlice();
    SavedNotebook state = capture(notebook);
    for (const auto& entry : Record(state.record)) {
        if (entry.first.starts_with("state/L4/")) {
            state.record["state/L32768/" + entry.first.substr(9)] = entry.second;
        }
    }
    state.record["parameters/L"] = {std::vector<std::int64_t>{32768}, true};
    NotebookWriter(folder.file("forged.h5")).write(state.record);
    EXPECT_THAT(errorOnOpening(readFile(folder.file("forged.h5"))),
                HasSubstr("spins_0 is missing or wrong"));
}

TEST_F(NotebookFile, HasOneWriterAtATime) {
    {
        const NotebookWriter first(folder.file("study.h5"));
        EXPECT_THROW(NotebookWriter{folder.file("./study.h5")}, std::runtime_error);
    }
    EXPECT_NO_THROW(NotebookWriter{folder.file("study.h5")});
    EXPECT_TRUE(folder.empty());
}

TEST_F(NotebookFile, ShardsInAnyNumberAndOrderMergeToTheSingleRun) {
    for (const auto& [replicas, shards, stop] : {std::tuple(3, 2, StopRule{.sweeps = 500}),
                                                 {2, 5, {.sweeps = 500}},
                                                 {1, 2, {.taus = 200}}}) {
        Parameters whole{recipeFor(presetNamed("zf").model), {3, 4, 6}, stop};
        whole.recipe.replicas = replicas;
        std::vector<std::filesystem::path> paths;
        for (int shard = shards - 1; shard >= 0; --shard) {
            Parameters part = whole;
            part.share = {shards, {shard}};
            paths.emplace_back(saved(part, std::to_string(shard)));
        }
        const StudySnapshot merged = mergeFiles(paths).notebook.entries.front().study()->snapshot();
        EXPECT_EQ(merged.parameters, whole);
        EXPECT_TRUE(merged.finished());
        EXPECT_TRUE(resultsOf(merged) == resultsOf(runStudy(whole, 1)));
    }
}

TEST_F(NotebookFile, AClassesNotebooksPoolTheEntriesThatMatch) {
    std::vector<std::filesystem::path> paths;
    for (const std::uint64_t student : {11, 12, 13}) {
        // Each has the lesson's example, the homework with its own seed, and a run of its own.
        Notebook notebook;
        for (const Recipe& recipe :
             std::vector{recipeFor(Potts{2, 0.5}), recipeFor(Potts{3, 1}, {}, student),
                         recipeFor(Potts{4, 0.01 * static_cast<double>(student)})}) {
            notebook.entries.push_back(
                notebookOf(Parameters{recipe, {4}, {.sweeps = 50}}).entries[0]);
            finish(*notebook.entries.back().workload());
        }
        NotebookWriter(paths.emplace_back(folder.file(std::to_string(student) + ".h5")))
            .write(capture(notebook).record);
    }
    const auto [pooled, notes] = mergeFiles(paths);
    ASSERT_EQ(pooled.entries.size(), 1U);
    EXPECT_EQ(resultsOf(pooled.entries[0].study()->snapshot())[0].energySeries.samples, 150);
    ASSERT_EQ(notes.size(), 5U);
    EXPECT_THAT(notes[0], testing::ContainsRegex("^Merged .*q = 3.*11.h5, .*12.h5, .*13.h5"));
    EXPECT_THAT(notes[1], testing::HasSubstr("the same seed"));
    EXPECT_THAT(inputErrorOf([&] { mergeFiles(std::span(paths).first(1)); }),
                testing::HasSubstr("no two runs or scans"));
}

TEST_F(NotebookFile, Format1OpensWholeAndGoesOn) {
    // Each file is listed with the energy that the version that wrote it printed.
    for (const auto& [name, energy] : {std::pair("potts-format1.h5", 1.9484953703703702),
                                       {"ashkin-teller-format1.h5", 1.5323046632497628}}) {
        const StudyPtr study = std::get<StudyPtr>(
            openNotebook(std::filesystem::path(TEST_DATA_FOLDER) / name).entries.at(0).content);
        Parameters parameters = study->snapshot().parameters;
        const SizeResult stored = resultsOf(study->snapshot()).at(0);
        EXPECT_DOUBLE_EQ(stored.energySeries.mean.value().value / stored.L / stored.L, energy);
        parameters.stop = {.sweeps = 1000};
        study->setStopRule(parameters.stop);
        while (study->runSlice()) {
        }
        if (parameters.recipe.algorithm->name == "wolff") {
            // Such a chain keeps its whole number of clusters, and so ends where release 0.3 does.
            const SizeResult ended = resultsOf(study->snapshot()).at(0);
            EXPECT_DOUBLE_EQ(ended.energySeries.mean.value().value / ended.L / ended.L,
                             1.9230420138888888);
            continue;
        }
        // Format 1 has no magnetisation and no staggered σ or τ, and D and P(m) are found from the
        // new sweeps alone.
        std::vector<SizeResult> unbroken = resultsOf(runStudy(parameters, 1));
        for (std::size_t i = 0; SizeResult & size : unbroken) {
            const SizeResult resumed = resultsOf(study->snapshot())[i++];
            size.energySeries.events = resumed.energySeries.events;
            size.orderHistogram = resumed.orderHistogram;
            EXPECT_LT(resumed.crossoverSeries.samples, size.energySeries.samples);
            size.crossoverSeries = resumed.crossoverSeries;
            for (const char* later : {"susceptibility_crossover", "tau_int_crossover"}) {
                size[observableNamed(later)] = resumed[later];
            }
            for (const char* absent : {"magnetisation", "susceptibility_connected"}) {
                size[observableNamed(absent)].reset();
            }
            for (const Observable& each : observables()) {
                size[each] = each.order.ends_with("_staggered") ? std::nullopt : size[each];
            }
        }
        EXPECT_TRUE(resultsOf(study->snapshot()) == unbroken) << name;
    }
}

std::vector<double> portableSeries() {
    // The standard library's distributions differ between systems.
    std::mt19937_64 random(1);
    std::vector<double> series{0};
    while (series.size() < 20'000) {
        series.push_back(0.75 * series.back() + static_cast<double>(random() % 1001) - 500);
    }
    return series;
}

/// Returns a notebook with an entry of each kind. Only the merged entries are finished.
Notebook everyKindOfEntry(std::int64_t format = kFileFormat) {
    const auto begun = [](const Notebook& notebook, int slices) {
        const Entry& entry = notebook.entries.front();
        for (; slices > 0; --slices) {
            entry.workload()->runSlice();
        }
        return entry;
    };
    Parameters potts{recipeFor(Potts{3, 1}), {3, 4}, {.sweeps = 40}};
    potts.recipe.geometry = format >= 3;
    const Seeding seeding = format >= 3 ? Seeding::Hashed : Seeding::Consecutive;
    ScanPlan scan{.columns = 3,
                  .rows = 2,
                  .each = {recipeFor(AshkinTeller{}, "wolff"), {3}, {.sweeps = 40}},
                  .seeding = seeding};
    const ScanPlan line{.columns = 2,
                        .rows = 1,
                        .each = {recipeFor(Potts{.q = 3, .J = 1, .field = 0.2}), {3}, potts.stop},
                        .path = Path::T,
                        .span = {1, 2},
                        .refine = 1,
                        .seeding = seeding};
    Notebook notebook{{begun(notebookOf(scan), 30),
                       begun(notebookOf(potts), 1000),
                       {std::make_shared<ImportedSeries>(
                           ImportedSeries{"mine.csv", 12, analyseSamples(portableSeries())})},
                       begun(notebookOf(ComparisonPlan{{potts.recipe, {3}, potts.stop},
                                                       &algorithmNamed("heatbath")}),
                             6),
                       begun(notebookOf(line), 12)},
                      1,
                      {{"figure", "tau"}, {"lmin", "4"}}};
    notebook.entries[1].study()->setSizes({4, 5});
    notebook.entries[1].name = "Größe <3>, \"mine\"";
    notebook.entries[2].ticked = notebook.entries[0].stopped = true;
    notebook.entries[2].colour = 3;
    ScanPlan atFixedK = scan;
    atFixedK.plane.K = 0.1;
    for (const bool ofScans : format >= 3 ? std::vector{false, true} : std::vector<bool>()) {
        Notebook parts;
        for (const std::uint64_t seed : {5, 9}) {
            atFixedK.each.recipe.seed = seed;
            parts.entries.push_back(
                begun(ofScans ? notebookOf(atFixedK) : notebookOf(atFixedK.each), 1000));
        }
        notebook.entries.push_back({mergeCopies(parts)});
    }
    return notebook;
}

/// A fit's last digits depend on the system's libraries, and a file keeps some from its writer.
/// τ_exp is the place of a minimum, which has only half the digits of a double.
std::string withoutLastDigits(const std::string& numbers) {
    static const std::regex lastDigits(R"(("tau_exp":\{"value":\d+\.\d{6})\d+|(\.\d{9})\d+)");
    return std::regex_replace(numbers, lastDigits, "$1$2");
}

/// `stored` is the format of a file in the test data, which another system may have written.
void expectTheSameEnd(Notebook loaded, const Notebook& original, std::optional<int> stored = {}) {
    for (const Notebook& each : {loaded, original}) {
        each.entries[1].study()->setSizes({3, 4, 5});
        EXPECT_EQ(resultsOf(each.entries[1].study()->snapshot())[0].energySeries.samples, 40);
        for (const Entry& entry : each.entries) {
            if (entry.workload()) {
                finish(*entry.workload());
            }
        }
    }
    if (stored) {
        const auto comparable = [&](Notebook notebook) {
            if (stored >= 4) {
                return withoutLastDigits(numbersOf(notebook));
            }
            // Wolff had a whole number of clusters in every sweep, so a new run differs.
            std::erase_if(notebook.entries, [](const Entry& entry) {
                return entry.workload() && entry.settings().recipe.algorithm->name == "wolff";
            });
            notebook.current = 0;
            // Format 3 did not measure staggered σ and τ, nor the signed susceptibility, which in a
            // field is the last of the textbook's. Format 2 did not measure D.
            static const std::regex later(
                R"re("(\w+_(sigma|tau)_staggered|susceptibility_signed)":(null|\{[^}]*\}))re"
                R"re(|"susceptibility":(null|\{[^}]*\})\})re"
                R"re(|,\{"L":3,"quantity":"susceptibility_signed"[^}]*\})re");
            static const std::regex ofD(R"("\w+_crossover":(null|\{[^}]*\}))");
            const std::string numbers =
                std::regex_replace(withoutLastDigits(numbersOf(notebook)), later, "");
            return stored < 3 ? std::regex_replace(numbers, ofD, "") : numbers;
        };
        EXPECT_EQ(comparable(loaded), comparable(original));
    } else {
        EXPECT_EQ(numbersOf(loaded), numbersOf(original));
    }
    for (std::size_t i = 0; i < loaded.entries.size(); ++i) {
        loaded.entries[i].content = original.entries.at(i).content;
    }
    EXPECT_TRUE(loaded == original);
}

TEST_F(NotebookFile, ANotebookComesBackWholeAndGoesOn) {
    const Notebook notebook = everyKindOfEntry();
    NotebookWriter(folder.file("all.h5")).write(capture(notebook).record);
    expectTheSameEnd(openNotebook(folder.file("all.h5")), notebook);
    Record results;
    Hdf5File(folder.file("all.h5")).readGroup("results", results);
    std::vector<int> sizes;
    Archive::from(results).array("results/L", sizes);
    EXPECT_EQ(sizes, (std::vector{4, 5}));
    EXPECT_TRUE(results.contains("results/tau_int_error") && results.contains("results/L4/rho"));
    if (const char* path = std::getenv("KEEP_NOTEBOOK_AS")) {
        std::filesystem::copy_file(folder.file("all.h5"), path,
                                   std::filesystem::copy_options::overwrite_existing);
    }
}

TEST_F(NotebookFile, Formats2And3OpenWholeAndGoOnWithTheirOwnSeeds) {
    for (const int format : {2, 3}) {
        const Notebook loaded = openNotebook(std::filesystem::path(TEST_DATA_FOLDER) /
                                             ("notebook-format" + std::to_string(format) + ".h5"));
        EXPECT_GT(loaded.entries.at(0).survey()->snapshot().measured, 0U);
        expectTheSameEnd(loaded, everyKindOfEntry(format), format);
        // Wolff's stored points have the energies that release 0.3 prints.
        EXPECT_TRUE(loaded.entries.at(0).survey()->snapshot().finished());
        const std::string numbers = numbersOf(loaded);
        for (const char* energy : format == 2 ? std::array{"0.911111111111", "1.573333333333"}
                                              : std::array{"0.515555555555", "2.017222222222"}) {
            EXPECT_NE(numbers.find(energy), std::string::npos) << energy;
        }
    }
}

TEST_F(NotebookFile, Format4OpensWholeAndGoesOn) {
    const Notebook loaded =
        openNotebook(std::filesystem::path(TEST_DATA_FOLDER) / "notebook-format4.h5");
    expectTheSameEnd(loaded, everyKindOfEntry(4), 4);
}

TEST_F(NotebookFile, ANotebookThatLacksAFieldIsRefusedOrHarmless) {
    const Record good = capture(everyKindOfEntry()).record;
    int refused = 0;
    for (const auto& [path, field] : good) {
        if (isResult(path) || path.find("/replica") != std::string::npos) {
            continue;
        }
        Record record = good;
        record.erase(path);
        try {
            numbersOf(loadNotebook(record));
        } catch (const BadRecord&) {
            ++refused;
        }
    }
    EXPECT_GT(refused, 150);
}

} // namespace
} // namespace clusterflip::test
