// The command in an exported file either makes that figure again, or says that it does not.
#include "cli/in_folder.h"
#include "export/export.h"
#include "figure/saved_view.h"
#include "model/presets.h"
#include "notebook/editor.h"
#include "picture/shown_chain.h"
#include "plot/figure_edits.h"
#include "settings/side_by_side.h"
#include "style/rich_text.h"
#include "support/fixtures.h"
#include "survey/usual_lines.h"

#include <QRegularExpression>
#include <fmt/format.h>

namespace clusterflip::test {
namespace {

using testing::HasSubstr;
using testing::Not;

/// Draws notebooks and views as the window could have them.
class RandomWindow {
public:
    explicit RandomWindow(std::uint64_t seed) : random_(seed) {}

    FigureInputs inputsFor(const FigureKind& kind) {
        Editor editor(notebookOf(run(kind)));
        for (int more = below(3); more > 0; --more) {
            editor.tick(editor.notebook().current, true);
            editor.setParameters(run(kind));
        }
        addScansAndSecond(kind, editor);
        for (std::size_t index = 0; index < editor.notebook().entries.size(); ++index) {
            editor.rename(index, pick({"", "", "it's $HOME", "-x, \"y\"", "7", "τ_int <b>"}));
            finish(*editor.notebook().entries[index].workload());
        }
        FigureInputs inputs{.shown = overlayOf(editor.notebook(), snapshotOf(editor.notebook()),
                                               editor.second(), false)};
        inputs.view.set(setting::kFigure, kind.name);
        for (const AnySetting* each : settingsToExport(kind)) {
            if (const std::string text = valueOf(*each, inputs); !text.empty() && below(3) > 0) {
                inputs.view.set(*each, text);
            }
        }
        if (kind.source.lattice) {
            const LatticePlan plan = latticePlanFor(latticeUsesOf(inputs.view), inputs);
            ShownLattices lattices;
            lattices.follow(plan, false);
            if (inputs.view[setting::kQuench] || kind.name == "coarsening") {
                lattices.quench();
            }
            lattices.sweep(20 + kind.source.lattice->leastSweeps(inputs) + below(40));
            inputs.setLattices(lattices.draw(), plan.leading);
        }
        inputs.view = ViewState(withEdits(inputs.view.flags(), std::string(kind.name),
                                          edits(pageOf(kind, withData(kind, inputs)).figure)));
        return inputs;
    }

private:
    int below(std::size_t count) { return static_cast<int>(random_() % count); }
    std::string pick(const std::vector<std::string>& texts) { return texts[below(texts.size())]; }

    Parameters run(const FigureKind& kind) {
        Parameters parameters;
        do {
            const std::array<Model, 5> models{
                presetNamed("ising").model, presetNamed("potts3").model, presetNamed("zf").model,
                AshkinTeller{0.31, 0.31, -0.1}, Potts{.J = 0.4, .dim = 3}};
            parameters = {recipeFor(models[below(models.size())], {}, 1 + below(1000)), {3, 4, 6}};
        } while (kind.objection(parameters.recipe) != nullptr);
        if (kind.name == "hysteresis") {
            parameters.recipe =
                recipeFor(Potts{.J = 1.1, .field = 0.6}, {}, parameters.recipe.seed);
        }
        parameters.recipe.geometry = below(3) == 0 || kind.name == "correlation" ||
                                     kind.name == "fractal" || kind.name == "curve" ||
                                     kind.name == "static-collapse";
        parameters.stop = below(2) == 0 ? StopRule{.sweeps = 4000} : StopRule{.taus = 1200};
        if (kind.name == "tau-exp") {
            parameters.stop = {.taus = 6000};
        }
        return parameters;
    }

    void addScansAndSecond(const FigureKind& kind, Editor& editor) {
        const Parameters current = editor.study().parameters();
        if (kind.source.entries.second) {
            editor.compare();
        }
        for (int lines = kind.source.usualLine != UsualLine::None ? 1 + below(2) : below(3);
             lines > 0; --lines) {
            ScanPlan plan =
                kind.source.usualLine == UsualLine::SelfDual
                    ? lineAlong({recipeFor(AshkinTeller{}), {3, 4}}, "self-dual", {-0.2, 0.25})
                    : usualLine(current);
            plan.columns = 4 + lines;
            plan.refine = 0;
            plan.each.stop =
                kind.source.entries.map ? StopRule{.sweeps = 1500} : StopRule{.taus = 1200};
            editor.add(notebookOf(plan));
        }
    }

    std::string valueOf(const AnySetting& setting, const FigureInputs& inputs) {
        static const std::map<std::string, std::vector<std::string>> kSamples{
            {"guess", {"2.2,1.1,-0.1", "1,0.8,1.7"}},
            {"region", {"0.1,-0.2:0.4,0.3"}},
            {"show-L", {"6", "12"}},
            {"block-spins", {"1", "2", "3"}},
            {"zoom", {"2", "1.5,0.3,0.9"}},
            {"slice", {"2"}},
            {"table-columns", {"xi,binder", "none"}},
            {"size", {"column", "5x3.5"}},
            {"dpi", {"50"}},
            {"scale", {"3"}},
            {"against", {""}},
            {"cpu-time", {""}},
            {"fits", {"none", "power,log"}},
            {"ratio-fits", {"none", "constant,log"}}};
        if (kSamples.contains(setting.flag)) {
            return pick(kSamples.at(setting.flag));
        }
        if (setting.control.choices) {
            const Choices choices = setting.control.choices(inputs);
            return choices[below(choices.size())].text;
        }
        return setting.valueName.empty() ? pick({"true", "false"}) : "";
    }

    FigureEdits edits(const Figure& figure) {
        View flags;
        for (const auto& [flag, texts] : std::map<std::string, std::vector<std::string>>{
                 {"title", {"", "--grid", "a'b \"c\" $d"}},
                 {"ylabel", {"", "τ_int & more"}},
                 {"xlim", {"-1:3", "0.1:0.5"}},
                 {"ylim", {"0:2"}},
                 {"yscale", {"log", "linear"}},
                 {"legend", {"outside", "none"}},
                 {"grid", {"true"}},
                 {"markup", {"true"}},
                 {"no-fit-marks", {"true"}}}) {
            if (below(4) == 0) {
                flags[flag] = pick(texts);
            }
        }
        FigureEdits chosen = editsFrom(flags);
        chosen.hidden.insert("L=99"); // A size that was hidden, and then removed.
        for (const QString& name : namesIn(figure)) {
            if (below(4) == 0) {
                chosen.hidden.insert(name);
            }
        }
        return chosen;
    }

    std::mt19937_64 random_;
};

/// Even a short run lasts long enough to report its progress on a busy machine.
std::string withoutProgress(const std::string& errors) {
    return QString::fromStdString(errors)
        .remove(QRegularExpression(R"(^ *\d+%.*\n)", QRegularExpression::MultilineOption))
        .toStdString();
}

class Remake : public InFolder {
protected:
    /// Runs the commands in a file's notes, and returns the file that they make. The CSV comes
    /// first, and makes any files of runs.
    QString remade(const std::vector<std::string>& notes, const std::string& format) {
        std::string script = "rm -f again.*; ";
        for (const std::string& note : notes) {
            script += note.starts_with("Before that: ") && format == "csv"
                          ? note.substr(13) + " --force >/dev/null && "
                          : "";
        }
        script += toQt(notes.front()).section("Made by: ", 1).chopped(4).toStdString() + "again." +
                  format;
        const Outcome outcome = shell(script);
        EXPECT_EQ(outcome.status, 0) << script << '\n' << outcome.errors;
        EXPECT_THAT(outcome.errors, Not(testing::ContainsRegex("does not apply|--saved-sweeps")))
            << script;
        return toQt(readFile(folder.file("again." + format)));
    }

    std::string warningsOf(const std::string& flags) {
        const Outcome outcome = shell("clusterflip " + flags);
        EXPECT_EQ(outcome.status, 0) << flags << ": " << outcome.errors;
        return withoutProgress(outcome.errors);
    }
};

/// Returns the texts of an SVG, or the lines of a table without its commands, which differ for new
/// files.
std::string contentOf(const QString& file) {
    static const QRegularExpression command("^[#%] (Made by|Before that|“.*” has the parameters)");
    QStringList lines = file.split('\n');
    lines.removeIf([&](const QString& line) {
        return file.startsWith("<?xml") ? !line.endsWith("</text>") && !line.startsWith("<title>")
                                        : line.contains(command);
    });
    return lines.join('\n').toStdString();
}

/// Draws again until the window has something to export.
Export wholeExportOf(const FigureKind& kind, std::uint64_t seed) {
    constexpr std::uint64_t kStep = 100'000;
    constexpr std::uint64_t kMostDraws = 40;
    for (;; seed += kStep) {
        try {
            return {kind, RandomWindow(seed).inputsFor(kind)};
        } catch (const Incomplete&) {
            if (seed > kMostDraws * kStep) {
                throw;
            }
        }
    }
}

using LongRemake = Remake;

TEST_F(LongRemake, GivesTheSameNumbersAndTextsForEveryFigureAndAnySettings) {
    const int rounds = std::max(2, qEnvironmentVariableIntValue("REMAKE_ROUNDS"));
    for (int turn = 0; turn < rounds * std::ssize(figureKinds()); ++turn) {
        const FigureKind& kind = figureKinds()[turn % figureKinds().size()];
        const Export made = wholeExportOf(kind, turn);
        SCOPED_TRACE(fmt::format("turn {}: {}", turn, made.credits.notes.front()));
        ASSERT_THAT(made.credits.notes, Not(testing::Contains(HasSubstr("No command"))));
        std::vector<const char*> formats{"csv"};
        if (kind.form != FigureKind::Tabular || kind.hasLatex) {
            formats.push_back(kind.form == FigureKind::Tabular ? "tex" : "svg");
        }
        for (const char* format : formats) {
            const std::string original = contentOf(std::get<QByteArray>(made.render(format)));
            EXPECT_FALSE(original.empty());
            EXPECT_EQ(contentOf(remade(made.credits.notes, format)), original);
        }
    }
}

TEST_F(Remake, OfAResumedRunNamesItsFileAndNoticesWhenThatHasGrown) {
    ASSERT_EQ(shell("$cli run --L 8,16 --taus 1e3 --out s.h5 && $cli resume s.h5 --taus 3e3 && "
                    "clusterflip s.h5 --export first.csv")
                  .status,
              0);
    const std::vector<SizeResult> sizes = resultsOf(studyIn(folder.file("s.h5")));
    EXPECT_THAT(
        readFile(folder.file("first.csv")),
        HasSubstr(fmt::format("clusterflip s.h5 --fresh-view --saved-sweeps {},{} ",
                              sizes[0].energySeries.samples, sizes[1].energySeries.samples)));
    const std::string again = "sed -n 's/^# Made by: //; s/FILE/again.csv/p' first.csv | sh";
    EXPECT_EQ(withoutProgress(shell(again).errors), "");
    EXPECT_EQ(readFile(folder.file("again.csv")), readFile(folder.file("first.csv")));
    EXPECT_THAT(shell("$cli resume s.h5 --taus 4e3; " + again).errors,
                HasSubstr("--saved-sweeps: the files now have"));
}

TEST_F(Remake, OfAPaintedLatticeOrOfTimingsSaysThatThereIsNone) {
    const Parameters parameters{recipeFor(presetNamed("ising").model), {4}, {.sweeps = 3000}};
    FigureInputs inputs{Overlay(runStudy(parameters, 1))};
    ShownChain chain(parameters.recipe, 8);
    chain.paint({});
    chain.sweep(3, 0);
    inputs.lattice = chain.draw({});
    EXPECT_THAT(
        Export(figureKind("lattice"), inputs).credits.notes[1],
        HasSubstr(
            "No command can reproduce this exactly: the lattice or its settings were changed"));
    EXPECT_THAT(shell("clusterflip --L 4,6 --sweeps 3000 --figure comparison --cpu-time --export "
                      "c.csv; cat c.csv")
                    .output,
                HasSubstr("No command"));
}

TEST_F(Remake, AFlagWithNoEffectIsNamedInAWarning) {
    const std::string run = "--L 4,6,8 --sweeps 9000 --export f.csv ";
    EXPECT_EQ(warningsOf(run + "--figure tau --fits power --lmin 4 --grid"), "");
    EXPECT_THAT(warningsOf(run + "--figure tau --fits correction"),
                HasSubstr("--fits: 'correction' is not a fit of this figure"));
    EXPECT_THAT(warningsOf(run + "--figure tau --unscaled --pace 5 --scale 2"),
                testing::AllOf(HasSubstr("--unscaled does not apply to the figure tau"),
                               HasSubstr("--pace"), HasSubstr("--scale")));
    EXPECT_THAT(warningsOf(run + "--figure li-sokal --observable m2"),
                HasSubstr("--observable does not apply"));
    EXPECT_THAT(warningsOf(run + "--figure results --title x"),
                HasSubstr("--title does not apply"));
    EXPECT_THAT(warningsOf(run + "--figure lattice --layer tau"),
                testing::AllOf(HasSubstr("--layer does not apply to this model"),
                               HasSubstr("--sweeps does not")));
}

TEST_F(Remake, AllLeavesOutWhatTheModelCannotHaveAndSaysSo) {
    EXPECT_THAT(
        warningsOf("--preset zf --L 4 --sweeps 999 --show-L 4 --dpi 30 --figure all --export all"),
        HasSubstr("hysteresis is left out"));
    EXPECT_EQ(shell("ls all | grep -c 'hysteresis\\|magnetisation'").output, "0\n");
    EXPECT_EQ(shell("ls all | grep -c clusters").output, "5\n");
}

} // namespace
} // namespace clusterflip::test
