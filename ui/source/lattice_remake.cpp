#include "source/lattice_remake.h"

#include "settings/lattice_settings.h"
#include "settings/side_by_side.h"
#include "study/parameter_table.h"

#include <fmt/format.h>

namespace clusterflip {
namespace {

std::string flagsOnShow(const Recipe& recipe) {
    // The lattice on show discards no sweeps.
    return flagsOf({recipe}, {Aspect::System}) + ' ' +
           flagsOf({recipe}, {Aspect::Method, Aspect::Seed, Aspect::Chains},
                   {"burn-in", "L", "replicas"});
}

/// A lattice needs only its run's recipe, so the shortest of runs will do to carry that.
Remake remakeOfTickedRuns(const Overlay& shown) {
    Remake remake{.arguments = "--fresh-view"};
    for (int number = 0; const Run* run : runsSideBySide(shown)) {
        const std::string file = fmt::format("lattice{}.h5", ++number);
        remake.notes.push_back(
            fmt::format("Before that: clusterflip-cli run {} --L 2 --burn-in 0 --sweeps 1 --out {}",
                        flagsOnShow(run->parameters.recipe), file));
        remake.arguments += ' ' + file + asArgument("name", run->name) +
                            (run == &shown.study() ? fmt::format(" --current {}", number) : "");
    }
    return remake;
}

} // namespace

Remake remakeOfLattices(FigureInputs& inputs, const Pictures& pictures,
                        const std::string& obstacle) {
    using namespace setting;
    const LatticeSnapshot& lattice = *pictures.front()->lattice;
    inputs.view.set(kShowL, fmt::to_string(lattice.L))
        .set(kShowSweeps, fmt::to_string(lattice.sweep))
        .set(kDrive, nameIn(kDrives, lattice.drive))
        .set(kCycle, fmt::to_string(lattice.cycle))
        .set(kSlice, asText(lattice.slice));
    if (pictures.size() == 1) {
        inputs.view.set(kColouring, nameIn(kColourings, pictures.front()->style.colouring))
            .reset(kSideBySide);
    }
    Remake remake =
        inputs.view[kSideBySide].ofTickedRuns
            ? remakeOfTickedRuns(inputs.shown)
            : Remake{flagsOnShow(pictures.size() == 1 ? lattice.recipe : inputs.recipe())};
    remake.arguments += lattice.quenched ? " --quench" : "";
    remake.obstacle = obstacle;
    for (const PicturePtr& picture : pictures) {
        const LatticeSnapshot& own = *picture->lattice;
        remake.obstacle = !own.repeatable ? "the lattice or its settings were changed while it ran"
                          : own.sweep != lattice.sweep || own.quenched != lattice.quenched
                              ? "the lattices began at different times"
                              : remake.obstacle;
    }
    return remake;
}

} // namespace clusterflip
