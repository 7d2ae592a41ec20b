#include "model/presets.h"
#include "notebook/merge.h"
#include "notebook/study_file.h"
#include "storage/hdf5_record.h"
#include "support/fixtures.h"
#include "support/process.h"

#include <gmock/gmock.h>

#include <fstream>

namespace clusterflip::test {
namespace {

using testing::HasSubstr;

class StudyFile : public testing::Test {
protected:
    std::string saved(const Parameters& parameters, const std::string& name = "study.h5") {
        Study study(parameters);
        while (study.runSlice()) {
        }
        StudyWriter(folder.file(name)).write(study.capture());
        return folder.file(name);
    }

    std::string errorOnOpening(const std::string& bytes) {
        std::ofstream(folder.file("other.h5"), std::ios::binary) << bytes;
        return inputErrorOf([&] { opened = openStudy(folder.file("other.h5"))->snapshot(); });
    }

    static std::string imageOf(const Record& record) {
        const std::vector<char> image = hdf5Image(record);
        return {image.begin(), image.end()};
    }

    const Parameters small{recipeFor(Potts{3, 1}), {4}, {.sweeps = 20}};
    ScratchFolder folder;
    StudySnapshot opened;
};

TEST_F(StudyFile, SaysWhatIsWrongWithIt) {
    const std::string good = readFile(saved(small));
    for (const std::size_t length : {std::size_t{0}, std::size_t{5}, std::size_t{47},
                                     std::size_t{48}, good.size() / 2, good.size() - 1}) {
        EXPECT_THAT(errorOnOpening(good.substr(0, length)), HasSubstr("truncated")) << length;
    }
    EXPECT_THAT(errorOnOpening("L,value,error\n"), HasSubstr("not a Clusterflip study"));
    EXPECT_THAT(errorOnOpening(imageOf({{"data", {std::vector{1.0}, true}}})),
                HasSubstr("an HDF5 file, but not"));
    Record header{{"format", {std::string("clusterflip-study")}},
                  {"format_version", {std::vector{kStudyFormat + 1}}}};
    EXPECT_THAT(errorOnOpening(imageOf(header)), HasSubstr("newer version"));
    header["format_version"] = {std::vector{kStudyFormat}};
    EXPECT_THAT(errorOnOpening(imageOf(header)), HasSubstr("damaged"));
    EXPECT_THAT(inputErrorOf([&] { openStudy(folder.file("none.h5")); }),
                HasSubstr("No such file"));
}

TEST_F(StudyFile, NoChangedByteGoesUnnoticedOrChangesANumber) {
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

TEST_F(StudyFile, ASizeThatItsSpinsDoNotFillCostsNoMemory) {
    Study study(small);
    study.runSlice();
    SavedStudy state = study.capture();
    for (const auto& entry : Record(state.record)) {
        if (entry.first.starts_with("state/L4/")) {
            state.record["state/L32768/" + entry.first.substr(9)] = entry.second;
        }
    }
    state.record["parameters/L"] = {std::vector<std::int64_t>{32768}, true};
    StudyWriter(folder.file("forged.h5")).write(state);
    EXPECT_THAT(errorOnOpening(readFile(folder.file("forged.h5"))),
                HasSubstr("spins_0 is missing or wrong"));
}

TEST_F(StudyFile, HasOneWriterAtATime) {
    {
        const StudyWriter first(folder.file("study.h5"));
        EXPECT_THROW(StudyWriter{folder.file("./study.h5")}, std::runtime_error);
    }
    EXPECT_NO_THROW(StudyWriter{folder.file("study.h5")});
    EXPECT_TRUE(folder.empty());
}

TEST_F(StudyFile, ShardsInAnyNumberAndOrderMergeToTheSingleRun) {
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
        const StudySnapshot merged = mergeStudies(paths)->snapshot();
        EXPECT_EQ(merged.parameters, whole);
        EXPECT_TRUE(merged.finished());
        EXPECT_TRUE(resultsOf(merged) == resultsOf(runStudy(whole, 1)));
    }
}

TEST_F(StudyFile, Format1OpensWholeAndGoesOn) {
    // Each has the energy that the version that wrote it printed.
    for (const auto& [name, energy] : {std::pair("potts-format1.h5", 1.9484953703703702),
                                       {"ashkin-teller-format1.h5", 1.5323046632497628}}) {
        const std::shared_ptr<Study> study =
            openStudy(std::filesystem::path(TEST_DATA_FOLDER) / name);
        Parameters parameters = study->snapshot().parameters;
        EXPECT_DOUBLE_EQ(resultsOf(study->snapshot()).at(0)["energy"].value().value, energy);
        parameters.stop = {.sweeps = 1000};
        study->setStopRule(parameters.stop);
        while (study->runSlice()) {
        }
        EXPECT_TRUE(resultsOf(study->snapshot()) == resultsOf(runStudy(parameters, 1))) << name;
    }
}

} // namespace
} // namespace clusterflip::test
