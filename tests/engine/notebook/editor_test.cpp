#include "model/input_error.h"
#include "model/presets.h"
#include "notebook/editor.h"
#include "notebook/names.h"
#include "support/fixtures.h"
#include "survey/usual_lines.h"

#include <gmock/gmock.h>

#include <set>

namespace clusterflip::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Parameters runAt(double J, std::vector<int> sizes = {3, 4}) {
    return {recipeFor(Potts{2, J}), std::move(sizes), {.sweeps = 30}};
}

Editor finishedAt(double J, double memory = 1e12) {
    Editor editor(
        notebookOf(runAt(J)), [](const auto&) {}, memory);
    finish(editor.study());
    return editor;
}

std::string noticesOf(Editor& editor) {
    std::string all;
    for (const std::string& notice : editor.takeNotices()) {
        all += notice;
    }
    return all;
}

void anyCommand(Editor& editor, Draw& draw) {
    const auto entry = [&] {
        return draw.integer(0, static_cast<int>(editor.notebook().entries.size()) - 1);
    };
    const auto coupling = [&] { return draw.integer(1, 4) / 4.0; };
    Parameters parameters = editor.study().parameters();
    switch (draw.integer(0, 13)) {
    case 0:
    case 1:
        parameters.recipe.model = Potts{2, coupling()};
        return editor.setParameters(parameters,
                                    draw.integer(0, 1) == 0 ? Gesture() : draw.integer(1, 2));
    case 2:
        parameters.sizes = {draw.integer(2, 3), draw.integer(4, 5)};
        return editor.setParameters(parameters);
    case 3:
        parameters.stop.sweeps = draw.integer(1, 30);
        return editor.setParameters(parameters);
    case 4:
        return editor.reset();
    case 5:
        return editor.remove(entry());
    case 6:
        return editor.goTo(entry());
    case 7:
        return editor.tick(entry(), draw.integer(0, 2) > 0);
    case 8:
        return editor.rename(entry(), draw.integer(0, 1) == 0 ? "" : "mine");
    case 9:
        return editor.add(notebookOf(runAt(coupling())));
    case 10:
        return draw.integer(0, 2) == 0 ? editor.scan(usualLine(parameters))
               : editor.shownScan() && draw.integer(0, 1) == 0
                   ? editor.stopScan(*editor.shownScan())
                   : editor.scan(scanPlanFor(kUsualRegion, draw.integer(2, 3), 1));
    case 11:
        return draw.integer(0, 1) == 0 ? editor.compare() : editor.stopComparing();
    case 12:
        return editor.startAfresh(runAt(coupling()));
    default:
        return editor.go(draw.integer(0, 1) == 0 ? History::Back : History::Forward);
    }
}

bool isSound(const Editor& editor) {
    const Overlay shown = editor.overlay(snapshotOf(editor.notebook()));
    std::set<std::size_t> colours;
    for (const Run& run : shown.runs) {
        colours.insert(run.colour);
    }
    std::set<Content> contents;
    int scansTicked = 0;
    for (const Entry& entry : editor.notebook().entries) {
        contents.insert(entry.content);
        scansTicked += entry.ticked && entry.isMap() ? 1 : 0;
    }
    return colours.size() == shown.runs.size() &&
           contents.size() == editor.notebook().entries.size() && scansTicked <= 1 &&
           shown.study().parameters == editor.study().parameters();
}

TEST(Editor, AnyCommandsUndoneGiveTheFirstNotebookBackAndRedoneTheLast) {
    forAll(120, [](Draw& draw) {
        Editor editor = finishedAt(0.5);
        const NotebookState first(editor.notebook());
        const std::vector<SizeResult> results = resultsOf(editor.study().snapshot());
        for (int commands = draw.integer(1, 30); commands > 0; --commands) {
            const NotebookState before(editor.notebook());
            try {
                anyCommand(editor, draw);
            } catch (const InputError&) {
                if (NotebookState(editor.notebook()) != before) {
                    return false;
                }
            }
            editor.study().runSlice();
            if (!isSound(editor)) {
                return false;
            }
        }
        editor.stopComparing();
        const auto goAllTheWay = [&](History::Direction direction) {
            while (editor.history().label(direction)) {
                editor.go(direction);
            }
            return NotebookState(editor.notebook());
        };
        const NotebookState last = goAllTheWay(History::Forward);
        return goAllTheWay(History::Back) == first &&
               resultsOf(editor.study().snapshot()) == results &&
               goAllTheWay(History::Forward) == last;
    });
}

TEST(Editor, BrowsingKeepsFewRowsButAllThatIsTheUsersAndEveryWayBack) {
    Editor editor = finishedAt(2);
    std::vector<Content> passed;
    for (int click = 0; click < 30; ++click) {
        editor.setParameters(runAt(click / 32.0), click);
        finish(editor.study());
        const std::size_t current = editor.notebook().current;
        passed.push_back(editor.notebook().entries[current].content);
        if (click == 0) {
            editor.noteSaved();
        } else if (click == 5) {
            editor.rename(current, "mine");
        } else if (click == 10) {
            editor.tick(current, true);
        } else if (click == 15) {
            editor.setParameters(runAt(click / 32.0, {3, 5}));
        }
    }
    const auto listed = [&] {
        std::vector<int> clicks;
        for (int click = 0; click < 30; ++click) {
            if (editor.notebook().find(passed[click])) {
                clicks.push_back(click);
            }
        }
        return clicks;
    };
    EXPECT_THAT(listed(), ElementsAre(0, 5, 10, 15, 27, 28, 29));
    EXPECT_EQ(editor.browsed().size(), 23U);

    for (const History::Direction direction : {History::Back, History::Forward}) {
        for (int step = 0; step < 10; ++step) {
            editor.go(direction);
        }
        EXPECT_EQ(editor.notebook().entries[editor.notebook().current].content,
                  passed[direction == History::Back ? 19 : 29]);
        EXPECT_EQ(listed().size() + editor.browsed().size(), 30U);
    }
    editor.setParameters(runAt(3 / 32.0), 30);
    EXPECT_EQ(editor.notebook().entries[editor.notebook().current].content, passed[3]);
}

TEST(Editor, AGestureLeavesOneEntryAndOneStepAndHarmsNoRunThatItPasses) {
    Editor editor = finishedAt(0.5);
    for (const double J : {0.6, 0.5, 0.7, 0.8}) {
        editor.setParameters(runAt(J), 1);
        finish(editor.study());
    }
    EXPECT_THAT(namesOf(editor.notebook()),
                ElementsAre("Ising, T = 4, Swendsen–Wang", "Ising, T = 2.5, Swendsen–Wang"));
    editor.go(History::Back);
    EXPECT_EQ(editor.history().label(History::Back), std::nullopt);
    EXPECT_TRUE(editor.study().snapshot().finished());
}

TEST(Editor, ARecipeFindsItsRunAsItWasLeftEvenAfterUndo) {
    Editor editor = finishedAt(0.5);
    const Study* first = &editor.study();
    editor.setParameters(runAt(0.6, {5}));
    const Study* second = &editor.study();
    finish(editor.study());
    editor.setParameters(runAt(0.5, {5}));
    EXPECT_EQ(&editor.study(), first);
    EXPECT_THAT(editor.study().parameters().sizes, ElementsAre(3, 4));
    EXPECT_THAT(noticesOf(editor), HasSubstr("which keeps its own sizes"));
    editor.go(History::Back);
    editor.go(History::Back);
    editor.setParameters(runAt(0.9));
    editor.setParameters(runAt(0.6));
    EXPECT_EQ(&editor.study(), second);
    EXPECT_EQ(editor.notebook().entries.size(), 2U) << "the run that never measured is not kept";
}

TEST(Editor, MemoryTakesWhatMattersLeastFirstAndSaysWhat) {
    const double bytesARun = finishedAt(0.5).study().snapshot().bytes;
    Editor editor = finishedAt(0.1, bytesNeeded(runAt(0.1)) + 3 * 2.5 * bytesARun);
    const auto goOnTo = [&](double J) {
        editor.setParameters(runAt(J));
        finish(editor.study());
        return noticesOf(editor);
    };
    editor.reset();
    editor.rename(0, "dear");
    finish(editor.study());
    EXPECT_THAT(goOnTo(0.2), testing::Not(HasSubstr("Memory")));
    EXPECT_EQ(goOnTo(0.4), "Memory is short, so these data were discarded: what Undo kept of "
                           "“Ising, T = 20, Swendsen–Wang”.");
    EXPECT_EQ(goOnTo(0.5),
              "Memory is short, so these data were discarded: “Ising, T = 10, Swendsen–Wang”.");
    editor.go(History::Back);
    EXPECT_THAT(namesOf(editor.notebook()), ElementsAre("dear", "Ising, T = 5, Swendsen–Wang"));
}

TEST(Editor, WhatWouldCostANamedRunItsMemoryIsRefused) {
    const double bytesARun = finishedAt(0.5).study().snapshot().bytes;
    Editor editor = finishedAt(0.1, bytesNeeded(runAt(0.1)) + 3 * 1.5 * bytesARun);
    editor.rename(0, "dear");
    editor.setParameters(runAt(0.2));
    const NotebookState before(editor.notebook());
    EXPECT_THAT(inputErrorOf([&] {
                    editor.setParameters(runAt(0.2, {3, 4, 500}));
                }),
                HasSubstr("too little memory for this beside “dear”"));
    EXPECT_TRUE(NotebookState(editor.notebook()) == before);
    editor.remove(0);
    EXPECT_NO_THROW(editor.setParameters(runAt(0.2, {3, 4, 500})));
}

TEST(Editor, TheSecondAlgorithmIsARunThatFollowsAndStays) {
    Editor editor = finishedAt(0.5);
    editor.compare(&algorithmNamed("wolff"));
    Study& second = *editor.notebook().entries.at(editor.second().value()).study();
    finish(second);
    editor.setParameters(runAt(0.5, {3, 4, 6}));
    EXPECT_THAT(second.parameters().sizes, ElementsAre(3, 4, 6));
    EXPECT_THAT(inputErrorOf([&] { editor.remove(1); }), HasSubstr("second algorithm"));
    editor.stopComparing();
    EXPECT_FALSE(editor.isShown(1));
    EXPECT_EQ(namesOf(editor.notebook()).at(1), "Ising, T = 4, Wolff");
}

TEST(Names, SayWhatTellsTheRunsApart) {
    Notebook notebook;
    const std::vector<Recipe> recipes{recipeFor(presetNamed("ising").model, "wolff"),
                                      recipeFor(Potts{3, 1.0001}),
                                      recipeFor(Potts{3, 1.0002}),
                                      recipeFor(presetNamed("zf").model),
                                      recipeFor(presetNamed("zf").model, {}, 7),
                                      recipeFor(Potts{2, 0, 3}),
                                      recipeFor(Potts{2, 0, 3}),
                                      recipeFor(AshkinTeller{0.25, 0.25, -0.1})};
    for (const Recipe& recipe : recipes) {
        notebook.entries.push_back(notebookOf(Parameters{recipe, {4}}).entries.front());
    }
    EXPECT_THAT(namesOf(notebook),
                ElementsAre("Ising, T = 2.27, Wolff", "Potts q = 3, T = 0.9999, Swendsen–Wang",
                            "Potts q = 3, T = 0.9998, Swendsen–Wang",
                            "Ashkin–Teller at ZF, Embedding, seed 1",
                            "Ashkin–Teller at ZF, Embedding, seed 7",
                            "3D Ising, T = ∞, Swendsen–Wang", "3D Ising, T = ∞, Swendsen–Wang (2)",
                            "J = 0.25, K = −0.1, Embedding"));
}

} // namespace
} // namespace clusterflip::test
