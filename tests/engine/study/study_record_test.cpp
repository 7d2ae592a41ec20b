#include "model/presets.h"
#include "support/fixtures.h"

namespace clusterflip::test {
namespace {

std::vector<Recipe> everyKindOfState() {
    Recipe shortBurnIn = recipeFor(Potts{2, 0.44, 3}, "wolff");
    shortBurnIn.burnIn = 3;
    Recipe stuck = recipeFor(Potts{60, criticalPottsCoupling(60)}, "heatbath");
    return {recipeFor(presetNamed("ising").model),
            recipeFor(presetNamed("zf").model, "direct"),
            recipeFor(presetNamed("x2").model, "wolff"),
            recipeFor(Potts{3, 1.5, 2, Disorder{0.5}}, "metropolis"),
            shortBurnIn,
            stuck};
}

Parameters workForSeveralThreads() {
    Parameters parameters{recipeFor(Potts{2, 0.8}), {6, 12}, {.sweeps = 30'000}};
    parameters.recipe.replicas = 2;
    return parameters;
}

TEST(StudyRecord, AStudySavedAndLoadedOverAndOverGivesTheSameNumbers) {
    for (Recipe recipe : everyKindOfState()) {
        recipe.replicas = 2;
        const Parameters parameters{recipe, {9}, {.sweeps = 3000, .taus = 600}};
        auto study = std::make_unique<Study>(parameters);
        while (study->runSlice() && study->runSlice() && study->runSlice()) {
            study = std::make_unique<Study>(Archive::from(recordOf(*study)));
        }
        EXPECT_TRUE(resultsOf(study->snapshot()) == resultsOf(runStudy(parameters, 1)))
            << recipe.algorithm->name;
    }
}

TEST(StudyRecord, AStudyThatRestsOverAndOverGivesTheSameNumbers) {
    for (Recipe recipe : everyKindOfState()) {
        recipe.replicas = 2;
        const Parameters parameters{recipe, {9}, {.sweeps = 3000, .taus = 600}};
        Study study(parameters);
        for (int slices = 1; study.runSlice(); ++slices) {
            if (slices % 4 == 0) {
                study.rest();
            }
        }
        const std::vector<SizeResult> unbroken = resultsOf(runStudy(parameters, 1));
        EXPECT_TRUE(resultsOf(study.snapshot()) == unbroken) << recipe.algorithm->name;
        study.rest();
        EXPECT_TRUE(resultsOf(Study(Archive::from(recordOf(study))).snapshot()) == unbroken);
    }
}

TEST(StudyRecord, CanRestWhileThreadsWorkAndSave) {
    const Parameters parameters = workForSeveralThreads();
    const auto study = std::make_shared<Study>(parameters);
    ThreadPool pool(3);
    pool.run({study});
    while (!pool.waitUntilIdle(std::chrono::milliseconds(10))) {
        std::thread saving([&] { recordOf(*study); });
        study->rest();
        saving.join();
    }
    EXPECT_TRUE(resultsOf(study->snapshot()) == resultsOf(runStudy(parameters, 1)));
}

TEST(StudyRecord, AChainGoesOnFromAnySweepOfItsBurnIn) {
    for (const Recipe& recipe : everyKindOfState()) {
        Chain unbroken(recipe, 7, 0);
        auto chain = std::make_unique<Chain>(recipe, 7, 0);
        for (int sweep = 0; sweep < 4000; ++sweep) {
            if (sweep < 5 || sweep % 97 == 0) {
                Record record;
                chain->transfer(Archive::into(record));
                chain = std::make_unique<Chain>(recipe, 7, 0);
                chain->transfer(Archive::from(record));
            }
            chain->step();
            unbroken.step();
        }
        Record ours;
        Record expected;
        chain->transfer(Archive::into(ours));
        unbroken.transfer(Archive::into(expected));
        EXPECT_TRUE(ours == expected) << recipe.algorithm->name;
    }
}

TEST(StudyRecord, CanBeTakenWhileThreadsWork) {
    const Parameters parameters = workForSeveralThreads();
    const auto study = std::make_shared<Study>(parameters);
    ThreadPool pool(3);
    pool.run({study});
    pool.waitUntilIdle(std::chrono::milliseconds(30));
    const auto copy = std::make_shared<Study>(Archive::from(recordOf(*study)));
    pool.run({study, copy});
    ASSERT_TRUE(pool.waitUntilIdle(std::chrono::minutes(10)));
    EXPECT_TRUE(resultsOf(copy->snapshot()) == resultsOf(study->snapshot()));
}

TEST(StudyRecord, MomentsAreFoundByNameAndOneThatIsLackingHasNoEstimate) {
    const Parameters parameters{recipeFor(Potts{3, 1}), {4}, {.sweeps = 300}};
    Study study(parameters);
    finish(study);
    Record record = recordOf(study);
    std::string& names = std::get<std::string>(record.at("state/L4/replica0/moments/names").values);
    names.replace(names.find("m_fourth"), 8, "unheard_of");
    Study loaded(Archive::from(record));
    loaded.setStopRule({.sweeps = 600});
    finish(loaded);
    const SizeResult size = resultsOf(loaded.snapshot()).front();
    EXPECT_EQ(size["binder"], std::nullopt);
    EXPECT_EQ(size["xi"].value(), simulate(parameters.recipe, 4, 600)["xi"]);
}

TEST(StudyRecord, AMissingOrWrongFieldIsRefusedOrHarmless) {
    Study study(Parameters{recipeFor(Potts{6, 1.2}, "wolff"), {4}, {.sweeps = 30}});
    finish(study);
    const Record good = recordOf(study);
    int refused = 0;
    for (const auto& entry : good) {
        for (const bool removed : {true, false}) {
            Record record = good;
            std::visit([](auto& values) { values.resize(values.size() / 2); },
                       record[entry.first].values);
            if (removed) {
                record.erase(entry.first);
            }
            try {
                Study{Archive::from(record)}.runSlice();
            } catch (const BadRecord&) {
                ++refused;
            }
        }
    }
    EXPECT_GT(refused, 2 * std::ssize(good) - 10);
}

TEST(StudyRecord, AStudyThatBrokeOffIsSavedAndGoesOnToItsSeedsNumbers) {
    Parameters parameters{recipeFor(Potts{3, 1}), {4, 6}, {.sweeps = 500}};
    parameters.recipe.replicas = 2;
    Study study(parameters);
    study.setSeriesSink([](int L, int replica, std::int64_t first, auto samples) {
        if (L == 6 && replica == 1 && first + std::ssize(samples) > 100) {
            throw std::bad_alloc();
        }
    });
    finish(study);
    EXPECT_EQ(study.snapshot().failure, "out of memory at L = 6");
    Study loaded(Archive::from(recordOf(study)));
    EXPECT_GT(resultsOf(loaded.snapshot())[1].energySeries.samples, 0);
    finish(loaded);
    EXPECT_TRUE(resultsOf(loaded.snapshot()) == resultsOf(runStudy(parameters, 1)));
}

TEST(StudyRecord, ManyReplicasNeedLittleMemoryEachAndStillShowADrift) {
    Parameters parameters{recipeFor(Potts{2, 0.88}), {12}, {.sweeps = 64}};
    parameters.recipe.replicas = 200;
    parameters.recipe.burnIn = 0;
    Study study(parameters);
    finish(study);
    EXPECT_EQ(resultsOf(study.snapshot())[0].energySeries.status, Status::Drifting);
    EXPECT_TRUE(resultsOf(Study(Archive::from(recordOf(study))).snapshot()) ==
                resultsOf(study.snapshot()));

    Chain late(parameters.recipe, 4, 8);
    while (late.measured() < 40'000) {
        late.step();
    }
    EXPECT_LT(late.bytes(), mostBytesMeasured(parameters.recipe, 4, 8));
    EXPECT_LT(mostBytesMeasured(parameters.recipe, 4, 8), 1.1e6);
}

} // namespace
} // namespace clusterflip::test
