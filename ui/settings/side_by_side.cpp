#include "settings/side_by_side.h"

#include "model/number_text.h"
#include "plot/entry_names.h"
#include "style/rich_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <tuple>

namespace clusterflip {
namespace {

Variation parseVariation(std::string_view text, const std::string& flag) {
    if (const auto view = indexOfNamed(kColourings, text)) {
        return kColourings[*view].value;
    }
    if (indexOfNamed(algorithms(), text)) {
        return &algorithmNamed(text);
    }
    if (text.find_first_of("0123456789.") != 0) {
        throw InputError(
            flag, fmt::format("'{}' is neither a view ({}), nor an algorithm, nor a value of T/T_c",
                              text, listNames(kColourings)));
    }
    return parseReal(text, flag);
}

SideBySide parseSideBySide(std::string_view text, const std::string& flag) {
    if (text == "none" || text == "ticked") {
        return {text == "ticked"};
    }
    SideBySide parsed;
    for (const std::string_view part : split(text, ',')) {
        parsed.variations.push_back(parseVariation(part, flag));
    }
    if (parsed.variations.size() < 2 || parsed.variations.size() > kMostTiles) {
        throw InputError(
            flag,
            fmt::format(
                "give none, ticked, or a list of 2 to {} views, algorithms or values of T/T_c",
                kMostTiles));
    }
    return parsed;
}

/// Leaves out all that only measuring needs, so that a change of it does not disturb the lattice.
Recipe forShow(const Recipe& recipe) {
    return {.model = recipe.model,
            .algorithm = recipe.algorithm,
            .seed = recipe.seed,
            .start = recipe.start};
}

/// Throws InputError if the variation does not suit the tile's model.
Tile varied(Tile tile, const Variation& variation) {
    if (const auto* colouring = std::get_if<Colouring>(&variation)) {
        tile.style.colouring = *colouring;
        const Colouring drawn =
            tile.style.block > 1 || tile.recipe.algorithm->isLocal ? Colouring::Spins : *colouring;
        tile.label =
            toQt(setting::kColouring.control.choices({}).at(static_cast<std::size_t>(drawn)).label);
    } else if (const auto* algorithm = std::get_if<const Algorithm*>(&variation)) {
        requireFit(**algorithm, tile.recipe.model, "side-by-side");
        tile.recipe.algorithm = *algorithm;
        tile.label = toQt((*algorithm)->title);
    } else {
        const auto facts = factsOf(tile.recipe.model);
        const double temperature = std::get<double>(variation);
        if (!facts->relativeTemperature() || temperature <= 0) {
            throw InputError("side-by-side",
                             "T/T_c must be above 0, and needs a Potts model whose T_c is known");
        }
        tile.recipe.model = facts->atRelativeTemperature(temperature);
        validate(tile.recipe.model);
        tile.label = temperature == 1 ? "T = T_c" : QString("T = %1 T_c").arg(temperature);
    }
    return tile;
}

/// The model may have changed since the variations were chosen.
std::string variationsThatSuit(const FigureInputs& in, const std::string& chosen) {
    if (parseSideBySide(chosen, "side-by-side").variations.empty()) {
        return chosen;
    }
    std::vector<std::string_view> texts = split(chosen, ',');
    std::erase_if(texts, [&](std::string_view text) {
        try {
            varied({in.recipe()}, parseVariation(text, "side-by-side"));
            return false;
        } catch (const InputError&) {
            return true;
        }
    });
    return texts.size() < 2 ? "none" : fmt::to_string(fmt::join(texts, ","));
}

Choices usualSets(const FigureInputs& in) {
    Choices sets{{"none", "One lattice"},
                 {"spins,clusters", "Spins and FK clusters"},
                 {"ticked", "Ticked runs"}};
    if (factsOf(in.recipe().model)->relativeTemperature()) {
        sets.push_back({"0.98,1,1.02", "Just below, at and just above the transition"});
    }
    return sets;
}

} // namespace

const Setting<SideBySide> setting::kSideBySide{
    parseSideBySide,
    {.flag = "side-by-side",
     .valueName = "LIST",
     .usual = "none",
     .help = "Show up to 4 lattices together. Give 'ticked' for a lattice of each run that is "
             "shown, or a list of views, algorithms or values of T/T_c, such as 0.98,1,1.02",
     .scope = Scope::Window,
     .inForce = variationsThatSuit,
     .check =
         [](const ViewState& view, const Parameters& run) {
             for (const Variation& variation : view[kSideBySide].variations) {
                 varied({run.recipe}, variation);
             }
         },
     .control = {.name = "Side by side", .choices = usualSets}}};

std::vector<const Run*> runsSideBySide(const Overlay& shown) {
    const int dim = dimension(shown.study().parameters.recipe.model);
    std::vector<const Run*> runs;
    for (std::size_t others = 0; const Run& run : shown.runs) {
        if (&run == &shown.study() ||
            (dimension(run.parameters.recipe.model) == dim && ++others < kMostTiles)) {
            runs.push_back(&run);
        }
    }
    // The lattices of one q go from cold to hot, and any that have no temperature come last.
    const auto placeOf = [](const Run* run) {
        const Model& model = run->parameters.recipe.model;
        const std::optional<double> temperature = factsOf(model)->temperature();
        return std::tuple(!temperature, stateCount(model), temperature.value_or(0));
    };
    std::stable_sort(runs.begin(), runs.end(), [&](const Run* one, const Run* other) {
        return placeOf(one) < placeOf(other);
    });
    return runs;
}

LatticePlan latticePlanOf(const FigureInputs& inputs) {
    const int dim = dimension(inputs.recipe().model);
    const DisplaySettings display(inputs.view, dim);
    const Tile alone{forShow(inputs.recipe()), display.style};
    const SideBySide chosen = inputs[setting::kSideBySide];
    LatticePlan plan{.L = display.L, .drive = display.drive, .cycle = display.cycle};
    std::vector<Tile>& tiles = plan.tiles;
    for (const Run* run :
         chosen.ofTickedRuns ? runsSideBySide(inputs.shown) : std::vector<const Run*>()) {
        tiles.push_back({forShow(run->parameters.recipe), display.style, labelOf(*run)});
    }
    for (const Variation& variation : chosen.variations) {
        tiles.push_back(varied(alone, variation));
    }
    tiles.resize(std::min(tiles.size(), latticesThatFit(display.L, dim)));
    if (tiles.size() < 2) {
        tiles = {alone};
    }
    // Outlines would make a lattice look unlike one beside it that has no clusters.
    const bool allHaveClusters = std::all_of(tiles.begin(), tiles.end(), [](const Tile& tile) {
        return tile.recipe.algorithm->buildsAllClusters;
    });
    const bool viewsAreNamed =
        std::any_of(chosen.variations.begin(), chosen.variations.end(),
                    [](const Variation& each) { return std::holds_alternative<Colouring>(each); });
    for (std::size_t index = tiles.size(); index-- > 0;) {
        Tile& tile = tiles[index];
        if (!allHaveClusters && !viewsAreNamed &&
            tile.style.colouring == Colouring::OutlinedSpins &&
            tiles.front().recipe != tiles.back().recipe) {
            tile.style.colouring = Colouring::Spins;
        }
        plan.leading = tile.recipe == alone.recipe ? index : plan.leading;
    }
    return plan;
}

std::string whyNotAllOnShow(const FigureInputs& inputs) {
    const SideBySide chosen = inputs[setting::kSideBySide];
    const std::size_t asked =
        chosen.ofTickedRuns ? inputs.shown.runs.size() : chosen.variations.size();
    const int dim = dimension(inputs.recipe().model);
    if (chosen.ofTickedRuns && runsSideBySide(inputs.shown).size() < asked) {
        return fmt::format("At most {} lattices, all of the same dimension, can be shown side by "
                           "side, so some of the {} runs are left out.",
                           kMostTiles, asked);
    }
    if (const std::size_t room = latticesThatFit(DisplaySettings(inputs.view, dim).L, dim);
        room < asked) {
        return fmt::format("The memory holds only {} of the {} lattices at this size.", room,
                           asked);
    }
    return {};
}

bool anyOnShow(const FigureInputs& inputs, const std::function<bool(const Recipe& recipe)>& holds) {
    const std::vector<Tile> tiles = latticePlanOf(inputs).tiles;
    return std::any_of(tiles.begin(), tiles.end(),
                       [&](const Tile& tile) { return holds(tile.recipe); });
}

} // namespace clusterflip
