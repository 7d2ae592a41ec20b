#include "settings/view_settings.h"

#include "model/number_text.h"
#include "settings/figure_inputs.h"
#include "view/shared_settings.h"

namespace clusterflip {
namespace {

constexpr std::array<NamedValue<bool Panels::*>, 5> kPanelNames{{{"lattice", &Panels::lattice},
                                                                 {"figure", &Panels::figure},
                                                                 {"results", &Panels::results},
                                                                 {"model", &Panels::model},
                                                                 {"controls", &Panels::controls}}};

Panels parsePanels(std::string_view names, const std::string& flag) {
    Panels panels;
    for (const std::string_view name : split(names, ',')) {
        panels.*findNamed(kPanelNames, name, flag, "panel").value = true;
    }
    if (!panels.lattice && !panels.figure && !panels.results) {
        throw InputError(flag, "give at least one of lattice, figure and results");
    }
    return panels;
}

} // namespace

const Setting<Units> setting::kUnits = [] {
    Setting<Units> units = unitsSetting();
    units.help += "; the window begins with textbook";
    units.appliesTo = [](const FigureInputs& in) {
        return factsOf(in.recipe().model)->textbookScale() ||
               (in.hasLines() &&
                factsOf(in.shown.lines.back().scan().each.recipe.model)->textbookScale());
    };
    units.control = {Control::List,
                     "Units",
                     "Units",
                     "In the units of the paper, Salas (2000), a configuration has the weight "
                     "exp(J·ℰ), where the energy ℰ counts the neighbours that agree, and so is "
                     "highest when cold. In textbook units the weight is exp(−H/T): the energy "
                     "rises with T, and the Ising model has T_c = 2.269.",
                     always({{"paper", "paper"}, {"textbook", "textbook"}}),
                     Control::Elsewhere};
    return units;
}();

const Setting<bool> setting::kTables =
    onOff({.flag = "tables",
           .help = "Show a figure's tables in place of its plot",
           .scope = Scope::Window,
           .control = {Control::Pair,
                       "Plot or tables",
                       {},
                       "The tables have the numbers behind the plot.",
                       always({{"false", "plot"}, {"true", "tables"}})}});

const Setting<Panels> setting::kPanels{parsePanels,
                                       {.flag = "panels",
                                        .valueName = "NAME,...",
                                        .usual = "lattice,figure,results,model,controls",
                                        .help = "The parts of the window to show",
                                        .scope = Scope::Window,
                                        .kept = Kept::Never}};

const Setting<bool> setting::kStep = onOff({.flag = "step",
                                            .help = "Begin by stepping through a sweep",
                                            .scope = Scope::Window,
                                            .kept = Kept::Never});

} // namespace clusterflip
