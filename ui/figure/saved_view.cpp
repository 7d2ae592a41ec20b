#include "figure/saved_view.h"

#include "figure/diagram_settings.h"
#include "plot/figure_edits.h"
#include "settings/lattice_settings.h"
#include "settings/side_by_side.h"

#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {
namespace {

/// Throws InputError for a text that is no value, but not for one that does not suit the data.
ViewState withValidFlags(const ViewState& view, View flags) {
    for (const AnySetting* each : allSettings()) {
        if (each->alsoSetBy != nullptr && flags.contains(each->alsoSetBy->flag)) {
            each->alsoSetBy->validate(flags.at(each->alsoSetBy->flag));
            flags.try_emplace(each->flag, flags.at(each->alsoSetBy->flag));
        }
    }
    flags.insert(view.flags().begin(), view.flags().end());
    for (const AnySetting* each : allSettings()) {
        if (flags.contains(each->flag)) {
            each->validate(flags.at(each->flag));
        }
    }
    for (const ViewState asked(flags); const FigureKind& kind : figuresOf(asked)) {
        giveEditsTo(kind.name, flags);
    }
    for (const FigureKind& kind : figureKinds()) {
        editsOf(flags, kind.name); // The edits are parsed only to have them checked.
    }
    for (const AnySetting* edit : editSettings()) {
        flags.erase(edit->flag);
    }
    return ViewState(flags);
}

/// The window begins with textbook units, and the command line with the paper's.
ViewState withWindowDefaults(ViewState view) {
    return view.has(setting::kUnits) ? view : view.set(setting::kUnits, "textbook");
}

std::string parseBeside(std::string_view name, const std::string& flag) {
    if (!name.empty() && name != "none" &&
        tabOf(findNamed(figureKinds(), name, flag, "figure")).label.isEmpty()) {
        throw InputError(flag, fmt::format("'{}' can only be exported; give a figure that has a "
                                           "tab in the window, or none",
                                           name));
    }
    return std::string(name);
}

Choices besideChoices(const FigureInputs& /*inputs*/) {
    Choices choices{{"", "Automatic", "The phase diagram for Ashkin–Teller, and otherwise none."},
                    {"none", "None"}};
    for (const FigureTab& tab : figureTabs()) {
        if (tab.label.isEmpty()) {
            continue;
        }
        choices.push_back(
            {.label = QString(tab.label).remove('&').toStdString(), .isHeading = true});
        for (const FigureKind& kind : tab.kinds) {
            choices.push_back({std::string(kind.name), std::string(kind.title)});
        }
    }
    return choices;
}

} // namespace

const Setting<std::string> setting::kBeside{
    parseBeside,
    {.flag = "beside",
     .valueName = "NAME",
     .help =
         "A second figure in the window, or none (default: the phase diagram for Ashkin–Teller)",
     .scope = Scope::Window,
     .kept = Kept::AcrossStarts,
     .control = {Control::List,
                 "Second figure",
                 {},
                 "A figure to show at the left, while the tabs choose the one at the right.",
                 besideChoices,
                 Control::Elsewhere}}};

const Setting<std::string> setting::kFigure{
    [](std::string_view name, const std::string& /*flag*/) {
        return std::string(name == "all" ? name : figureKind(name).name);
    },
    {.flag = "figure",
     .valueName = "NAME",
     .usual = std::string(figureKinds().front().name),
     .help = "What to export, or to show first: " + listNames(figureKinds()) + ", all",
     .scope = Scope::Window,
     .kept = Kept::AcrossStarts}};

std::span<const FigureKind> figuresOf(const ViewState& view) {
    const std::string& name = view.text(setting::kFigure);
    return name == "all" ? figureKinds() : std::span(&figureKind(name), 1);
}

const FigureKind* figureBeside(const ViewState& view, const Model& model) {
    const Panels panels = view[setting::kPanels];
    std::string name = view[setting::kBeside];
    // A model of two layers has several couplings, which the diagram serves to choose. A lesson
    // that shows only some panels gets no figure that it has not asked for.
    if (name.empty() && panels.lattice && panels.model && panels.controls && panels.results &&
        factsOf(model)->layers().size() > 1) {
        name = "phase-diagram";
    }
    const bool isShown =
        panels.figure && !name.empty() && name != "none" && name != view.text(setting::kFigure);
    return isShown ? &figureKind(name) : nullptr;
}

bool asksForComparison(const ViewState& view) {
    const std::span kinds = figuresOf(view);
    return kinds.size() == 1 && kinds.front().source.entries.second;
}

std::vector<LatticeUse> latticeUsesOf(const ViewState& view) {
    std::vector<LatticeUse> uses;
    for (const FigureKind& kind : figuresOf(view)) {
        if (kind.source.lattice) {
            uses.push_back(*kind.source.lattice);
        }
    }
    return uses;
}

std::vector<SettingGroup> settingGroups() {
    using namespace setting;
    Settings ofLattice = latticeExport().settings;
    ofLattice.insert(ofLattice.end(), {&kPace, &kSteady});
    Settings ofFigures;
    for (const FigureKind& kind : figureKinds()) {
        ofFigures.insert(ofFigures.end(), kind.settings.begin(), kind.settings.end());
    }
    std::vector<SettingGroup> groups{
        {"What to show", {&kFigure, &kBeside, &setting::kUnits, &kTables, &kPanels, &kStep}},
        {"The lattice on show", ofLattice},
        {"Options of the figures", ofFigures},
        {"Titles, axes and legends", editSettings()}};
    std::set<std::string> seen;
    for (SettingGroup& group : groups) {
        std::erase_if(group.settings,
                      [&](const AnySetting* each) { return !seen.insert(each->flag).second; });
    }
    return groups;
}

const Settings& allSettings() {
    static const Settings all = [] {
        Settings listed;
        for (const SettingGroup& group : settingGroups()) {
            listed.insert(listed.end(), group.settings.begin(), group.settings.end());
        }
        return listed;
    }();
    return all;
}

ViewState withFlags(const ViewState& view, const View& flags, const Parameters& run) {
    ViewState given = withValidFlags(view, flags);
    for (const AnySetting* each : allSettings()) {
        if (each->check != nullptr && flags.contains(each->flag)) {
            each->check(given, run);
        }
    }
    return given;
}

View savedView(const ViewState& chosen) {
    return keptFlags(withWindowDefaults(chosen), Kept::InNotebook);
}

ViewState restoreView(const View& saved) {
    View known = saved;
    std::erase_if(known, [](const auto& flag) {
        try {
            withValidFlags({}, {flag});
            return false;
        } catch (const InputError&) {
            return true;
        }
    });
    ViewState view(keptFlags(withValidFlags({}, known), Kept::InNotebook));
    return figuresOf(view).size() > 1 ? view.reset(setting::kFigure) : view;
}

ViewState deriveView(const ViewState& chosen, const Overlay& shown) {
    ViewState view = withWindowDefaults(chosen);
    if (!view.has(setting::kOnSpins)) {
        view.set(setting::kOnSpins, "spins");
    }
    const Recipe& recipe = shown.study().parameters.recipe;
    if (const int L = DisplaySettings(view, dimension(recipe.model)).L;
        view[setting::kShowL].value_or(L) != L) {
        view.reset(setting::kShowL);
    }
    if (shown.second) {
        view.set(setting::kSideBySide,
                 fmt::format("{},{}", recipe.algorithm->name,
                             shown.second->parameters.recipe.algorithm->name));
    }
    return view;
}

View keptFlags(const ViewState& view, Kept kept) {
    View flags = view.flags();
    std::erase_if(flags, [=](const auto& flag) {
        return kept != Kept::InNotebook || !isFigureEdit(flag.first);
    });
    for (const AnySetting* each : allSettings()) {
        // A default is spelt out where another flag would otherwise replace it.
        if (each->kept >= kept &&
            (view.has(*each) || (each->alsoSetBy != nullptr && view.has(*each->alsoSetBy)))) {
            flags[each->flag] = view.text(*each);
        }
    }
    return flags;
}

View figureFlags(const ViewState& view) {
    View flags = view.flags();
    for (const AnySetting* each : allSettings()) {
        if (each->scope != Scope::Figure || view.text(*each) == each->usual) {
            flags.erase(each->flag);
        }
    }
    return flags;
}

ViewState withFigureFlags(const ViewState& view, View flags) {
    const View replaced = figureFlags(view);
    for (const auto& flag : view.flags()) {
        if (!replaced.contains(flag.first)) {
            flags.insert(flag);
        }
    }
    return ViewState(flags);
}

} // namespace clusterflip
