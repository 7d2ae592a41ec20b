#include "settings/lattice_settings.h"

#include "model/number_text.h"
#include "picture/shown_chain.h"
#include "settings/side_by_side.h"

#include <cmath>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <numeric>

namespace clusterflip {
namespace {

double parsePace(std::string_view text, const std::string& flag) {
    const double pace = parseReal(text, flag);
    if (pace < kPaces.front() || pace > kPaces.back()) {
        throw InputError(
            flag, fmt::format("give {} to {} sweeps per second", kPaces.front(), kPaces.back()));
    }
    return pace;
}

Slice parseSlice(std::string_view text, const std::string& flag) {
    Slice slice{};
    for (std::size_t axis = 0; const std::string_view part : split(text, ',')) {
        if (axis == slice.size()) {
            throw InputError(flag, "give the plane's coordinate z, or in 4 dimensions z,w");
        }
        slice[axis++] = parseInt(part, flag);
    }
    return slice;
}

void checkSlice(const ViewState& view, const Parameters& run) {
    const DisplaySettings display(view, dimension(run.recipe.model));
    for (const int position : view[setting::kSlice]) {
        if (position < 0 || position >= display.L) {
            throw InputError(
                "slice",
                fmt::format(
                    "give the plane's coordinate z, or in 4 dimensions z,w, each from 0 to {}",
                    display.L - 1));
        }
    }
}

Choices clusterLayers(const FigureInputs& in) {
    const bool known = in.lattice && in.lattice->lattice->layers.size() > 1;
    return {{"1", clusterName(known ? in.lattice->lattice->layers[0] : Layer::Sigma)},
            {"2", clusterName(known ? in.lattice->lattice->layers[1] : Layer::Tau)}};
}

/// The whole states, and each layer that a lattice on show has.
Choices spinLayers(const FigureInputs& in) {
    Choices layers;
    for (const auto& [name, layer] : kSpinLayers) {
        std::string symbol;
        if (anyOnShow(in, [&, chosen = layer](const Recipe& recipe) {
                const ShownSpins spins(recipe.model, chosen);
                symbol = spins.arePairs() ? "σ and τ" : spins.symbol();
                return spins.isOfAnOrder() || chosen == SpinLayer::All;
            })) {
            layers.push_back({std::string(name), symbol});
        }
    }
    return layers;
}

bool hasSeveralLayers(const FigureInputs& in) {
    return anyOnShow(
        in, [](const Recipe& recipe) { return factsOf(recipe.model)->layers().size() > 1; });
}

bool hasAllClusters(const FigureInputs& in) {
    return anyOnShow(in, [](const Recipe& recipe) { return recipe.algorithm->buildsAllClusters; });
}

DisplaySettings displayOf(const FigureInputs& in) {
    return {in.view, dimension(in.recipe().model)};
}

/// Blocks have no clusters, and nor has an algorithm that changes one site at a time.
bool canShowClusters(const FigureInputs& in) {
    return displayOf(in).style.block == 1 &&
           anyOnShow(in, [](const Recipe& recipe) { return !recipe.algorithm->isLocal; });
}

int parseBlock(std::string_view text, const std::string& flag) {
    const int side = parseInt(text, flag);
    return side >= 1 ? side : throw InputError(flag, "the side of a block must be 1 site or more");
}

void checkBlock(const ViewState& view, const Parameters& run) {
    if (const int L = DisplaySettings(view, dimension(run.recipe.model)).L;
        L % view[setting::kBlockSpins] != 0) {
        throw InputError(
            "block-spins",
            fmt::format("the side of a block must divide that of the lattice on show, {}", L));
    }
}

Choices blockSides(const FigureInputs& in) {
    Choices sides{{"1", "Single spins"}};
    for (int L = displayOf(in).L, side = 2; side <= L; ++side) {
        if (L % side == 0) {
            sides.push_back({std::to_string(side), fmt::format("Blocks of {0} × {0}", side)});
        }
    }
    return sides;
}

Viewport parseZoom(std::string_view text, const std::string& flag) {
    const std::vector<std::string_view> parts = split(text, ',');
    const double zoom = parseReal(parts.front(), flag);
    if ((parts.size() != 1 && parts.size() != 3) || zoom < 0.5 || zoom > maxDisplaySize(2)) {
        throw InputError(flag, fmt::format("give a factor from 0.5 to {}, and optionally the top "
                                           "left corner X,Y as fractions of the lattice's side",
                                           maxDisplaySize(2)));
    }
    const auto share = [&](std::size_t part) {
        return parts.size() > part ? std::fmod(parseReal(parts[part], flag), 1) : 0;
    };
    return {zoom, {share(1), share(2)}};
}

constexpr std::array<NamedValue<std::size_t>, 2> kClusterLayers{{{"1", 0}, {"2", 1}}};

const Setting<bool> kBonds =
    onOff({.flag = "bonds",
           .help = "Draw the occupied bonds, which join sites into clusters",
           .scope = Scope::Window,
           .kept = Kept::AcrossStarts,
           .appliesTo =
               [](const FigureInputs& in) {
                   return hasAllClusters(in) && displayOf(in).style.block == 1;
               },
           .idleWith = "blocks, or an algorithm that does not build all clusters",
           .control = {Control::Box,
                       "Bonds",
                       "Bonds",
                       "Draws the bonds that the last sweep occupied, which join sites into "
                       "clusters. On a large lattice, zoom in to see them.",
                       {},
                       Control::AboveLattice,
                       true}});

/// A setting that decides one member of PictureStyle.
struct StyleOption {
    template <typename T>
    StyleOption(const Setting<T>& declared, T PictureStyle::*member)
        : setting(&declared),
          apply([&declared, member](const ViewState& view, PictureStyle& style) {
              style.*member = view[declared];
          }) {}

    const AnySetting* setting;
    std::function<void(const ViewState& view, PictureStyle& style)> apply;
};

/// A row here gives an option its flag, its place in files and commands, and any control that it
/// has AboveLattice.
const std::vector<StyleOption>& styleOptions() {
    using namespace setting;
    static const std::vector<StyleOption> all{{kColouring, &PictureStyle::colouring},
                                              {kSpinLayer, &PictureStyle::spinLayer},
                                              {kClusterLayer, &PictureStyle::clusterLayer},
                                              {kSlice, &PictureStyle::slice},
                                              {kBonds, &PictureStyle::bonds},
                                              {kBlockSpins, &PictureStyle::block},
                                              {kMarkWrapping, &PictureStyle::marksWrapping}};
    return all;
}

/// The usual size stands in for one that this dimension or this machine rules out.
int sizeOnShow(const ViewState& view, int dim) {
    const int L = view[setting::kShowL].value_or(usualDisplaySize(dim));
    return L >= 2 && L <= maxDisplaySize(dim) && latticesThatFit(L, dim) > 0
               ? L
               : usualDisplaySize(dim);
}

} // namespace

const Setting<std::optional<int>> setting::kShowL{
    unlessEmpty(parseInt),
    {.flag = "show-L",
     .valueName = "L",
     .help = "The size of the lattice that is drawn, which is separate from those that are "
             "measured (default 64, or 16 in 4D)",
     .scope = Scope::Window,
     .kept = Kept::AcrossStarts,
     .check = [](const ViewState& view, const Parameters& run) {
         const int dim = dimension(run.recipe.model);
         validateDisplaySize(view[kShowL].value_or(usualDisplaySize(dim)), dim, "show-L");
     }}};

const Setting<std::optional<std::int64_t>> setting::kShowSweeps{
    unlessEmpty([](std::string_view text, const std::string& flag) {
        const std::int64_t sweeps = parseCount(text, flag);
        return sweeps >= 0 ? sweeps : throw InputError(flag, "give 0 or more");
    }),
    {.flag = "show-sweeps",
     .valueName = "N",
     .help = "Sweeps of the lattice on show before it is exported",
     .scope = Scope::Export}};

const Setting<double> setting::kPace{parsePace,
                                     {.flag = "pace",
                                      .valueName = "N",
                                      .usual = "3",
                                      .help = "Sweeps per second of the lattice on show",
                                      .scope = Scope::Window,
                                      .kept = Kept::AcrossStarts}};

const Setting<Drive> setting::kDrive{
    oneOf(kDrives),
    {.flag = "drive",
     .valueName = "NAME",
     .usual = "steady",
     .help = "What the field of the lattice on show does: " + listNames(kDrives),
     .scope = Scope::Window,
     .appliesTo = [](const FigureInputs& in) { return canHaveField(in.recipe().model); },
     .control = {Control::List,
                 "Drive",
                 {},
                 "What the field of the lattice on show does. Steady: it stays at B. Ramp: it goes "
                 "smoothly from B to −B and back. Flip: it jumps between them. For q > 2 it goes "
                 "to 0 instead of −B.",
                 always({{"steady", "steady"}, {"ramp", "ramp"}, {"flip", "flip"}}),
                 Control::Elsewhere}}};

const Setting<int> setting::kCycle{
    [](std::string_view text, const std::string& flag) {
        const int sweeps = parseInt(text, flag);
        return sweeps >= 10 && sweeps <= 1'000'000
                   ? sweeps
                   : throw InputError(flag, "give 10 to 1000000 sweeps");
    },
    {.flag = "cycle",
     .valueName = "N",
     .usual = std::to_string(kSweepsACycle),
     .help = "The sweeps in which a ramped or flipped field goes down and up again",
     .scope = Scope::Window,
     .appliesTo = [](const FigureInputs& in) { return canHaveField(in.recipe().model); },
     .control = {Control::List, "Cycle", "in",
                 "The sweeps in which the field goes down and up again. A slower ramp gives a "
                 "narrower loop.",
                 always({{"100", "100 sweeps"},
                         {"400", "400 sweeps"},
                         {"1600", "1600 sweeps"},
                         {"6400", "6400 sweeps"}}),
                 Control::Elsewhere}}};

const Setting<bool> setting::kQuench = onOff({.flag = "quench",
                                              .help = "Begin the lattice on show with random spins",
                                              .scope = Scope::Window,
                                              .kept = Kept::Never});

const Setting<Colouring> setting::kColouring{
    oneOf(kColourings),
    {.flag = "view",
     .valueName = "NAME",
     .usual = "outlines",
     .help = "How the lattice is drawn: " + listNames(kColourings),
     .scope = Scope::Window,
     .kept = Kept::AcrossStarts,
     .appliesTo =
         [](const FigureInputs& in) {
             return in.view[kColouring] == Colouring::Spins || canShowClusters(in);
         },
     .idleWith = "blocks, or an algorithm that has no clusters",
     .inForce = [](const FigureInputs& in,
                   const std::string& chosen) { return canShowClusters(in) ? chosen : "spins"; },
     .control = {Control::List,
                 "Colouring",
                 {},
                 "Fortuin–Kasteleyn (FK) clusters are the sites joined by the bonds that the last "
                 "sweep occupied. Each was flipped as a whole. In the view “FK clusters”, the "
                 "largest is blue and small ones are pale.",
                 always({{"spins", "Spins"},
                         {"clusters", "FK clusters"},
                         {"outlines", "Spins and outlines"}})}}};

const Setting<SpinLayer> setting::kSpinLayer{
    oneOf(kSpinLayers),
    {.flag = "layer",
     .valueName = "NAME",
     .usual = "all",
     .help = "Which spins to show, where the model has a choice: " + listNames(kSpinLayers),
     .scope = Scope::Window,
     .kept = Kept::AcrossStarts,
     .appliesTo = [](const FigureInputs& in) { return spinLayers(in).size() > 1; },
     .inForce =
         [](const FigureInputs& in, const std::string& chosen) {
             const Choices layers = spinLayers(in);
             return std::any_of(layers.begin(), layers.end(),
                                [&](const Choice& each) { return each.text == chosen; })
                        ? chosen
                        : "all";
         },
     .control = {Control::List,
                 "Spin layer",
                 {},
                 "Which spins give the colours. When both σ and τ are shown, the product στ "
                 "decides between light and dark, and σ between blue and a warm colour.",
                 spinLayers}}};

const Setting<std::size_t> setting::kClusterLayer{
    oneOf(kClusterLayers),
    {.flag = "cluster-layer",
     .valueName = "1|2",
     .usual = "1",
     .help = "Which of the two sets of clusters that an Ashkin–Teller sweep builds is shown",
     .scope = Scope::Window,
     .kept = Kept::AcrossStarts,
     .appliesTo = hasSeveralLayers,
     .control = {
         Control::List,
         "Cluster layer",
         {},
         "A sweep builds two sets of clusters, one for each of two spins. Those are the two most "
         "strongly coupled of σ, τ and their product στ. This chooses the set that is shown.",
         clusterLayers,
         Control::Elsewhere}}};

const Setting<Slice> setting::kSlice{
    parseSlice,
    {.flag = "slice",
     .valueName = "Z,W",
     .usual = "0",
     .help = "The plane on show, in 3 and 4 dimensions",
     .scope = Scope::Window,
     .appliesTo = [](const FigureInputs& in) { return dimension(in.recipe().model) > 2; },
     .check = checkSlice}};

const Setting<bool> setting::kSteady = onOff(
    {.flag = "steady-colours",
     .usual = "true",
     .help = "Keep the picture from flashing, by renaming the states to match the frame before",
     .scope = Scope::Window,
     .kept = Kept::AcrossStarts,
     .appliesTo = [](const FigureInputs& in) { return fieldOf(in.recipe().model) == 0; },
     .control = {Control::Box, "Steady colours", "Steady colours",
                 "Each sweep gives every cluster a random state. This renames the states, by a "
                 "symmetry of the model, to match the frame before. Without it you see the raw "
                 "spins, which flash. A field tells the states apart, so they are then never "
                 "renamed."}});

const Setting<int> setting::kBlockSpins{
    parseBlock,
    {.flag = "block-spins",
     .valueName = "B",
     .usual = "1",
     .help = "Show blocks of B × B sites, each with the state of its majority",
     .scope = Scope::Window,
     .inForce =
         [](const FigureInputs& in, const std::string& /*chosen*/) {
             return std::to_string(displayOf(in).style.block);
         },
     .check = checkBlock,
     .control = {Control::List,
                 "Block spins",
                 {},
                 "Each block shows the commonest state of its sites. Only at a critical point does "
                 "the picture stay alike as the blocks grow. The keys are [ and ].",
                 blockSides}}};

const Setting<bool> setting::kMarkWrapping =
    onOff({.flag = "mark-wrapping",
           .help = "Fade all clusters but those that wrap the torus",
           .scope = Scope::Window,
           .appliesTo = hasAllClusters});

const Setting<Viewport> setting::kZoom{
    parseZoom,
    {.flag = "zoom",
     .valueName = "FACTOR[,X,Y]",
     .usual = "1",
     .help = "How far the lattice is enlarged, and the top left corner of the view, as fractions "
             "of the lattice's side",
     .scope = Scope::Window}};

Settings styleSettings() {
    Settings all;
    for (const StyleOption& option : styleOptions()) {
        all.push_back(option.setting);
    }
    return all;
}

DisplaySettings::DisplaySettings(const ViewState& view, int dim)
    : L(sizeOnShow(view, dim)),
      sweepsPerSecond(view[setting::kPace]), style{.steady = view[setting::kSteady]},
      drive(view[setting::kDrive]), cycle(view[setting::kCycle]) {
    for (const StyleOption& option : styleOptions()) {
        option.apply(view, style);
    }
    style.block = std::gcd(L, style.block);
    // No screen has the pixels to outline more sites than this across.
    constexpr double kMostOutlined = 1000;
    style.isClose = L <= kMostOutlined * view[setting::kZoom].zoom();
    for (int& position : style.slice) {
        position %= std::max(1, L); // The lattice may have shrunk since the plane was chosen.
    }
}

std::string asText(const Viewport& viewport) {
    return viewport == Viewport() ? "1"
                                  : fmt::format("{},{},{}", viewport.zoom(), viewport.corner().x(),
                                                viewport.corner().y());
}

std::string asText(const Slice& slice) {
    return fmt::to_string(fmt::join(slice, ","));
}

const char* clusterName(Layer layer) {
    constexpr std::array kNames{"clusters", "σ clusters", "τ clusters", "στ clusters"};
    return kNames.at(static_cast<std::size_t>(layer));
}

} // namespace clusterflip
