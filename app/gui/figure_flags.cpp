#include "gui/figure_flags.h"

#include "model/named.h"
#include "model/number_text.h"
#include "options/output_options.h"

#include <algorithm>
#include <array>
#include <sstream>

namespace clusterflip {

void FigureFlags::addTo(Command program) {
    program.addOption("--figure", "NAME", figure_,
                      "What to export, or to show first: " + listNames(figureKinds()) +
                          " (default: the first)");
    program.addOption("--observable", "energy|m2", observable_, "Whose ρ to plot (default energy)");
    program.addSwitch("--unscaled", unscaled_, "Plot ρ against t, not t/τ_int");
    program.addSwitch("--linear", linear_, "Plot ρ on a linear axis");
    program.addOption("--lmin", "L", Lmin_,
                      "Fit from this size on (default: the smallest that fits well)");
    program.addOption("--fits", "NAME,...", fits_,
                      "Which fits to draw: none, or any of " + listNames(ansaetze()));
    program.addOption("--trace-L", "L", traceL_, "The size to trace (default: the smallest)");
    program.addSwitch("--cpu-time", cpuTime_, "Compare in CPU seconds a sample, not in sweeps");
}

const FigureKind& FigureFlags::kind() const {
    return figure_ ? findNamed(figureKinds(), *figure_, "figure") : figureKinds().front();
}

ScalingOptions FigureFlags::scaling() const {
    ScalingOptions options{OutputOptions::parseLmin(Lmin_)};
    if (fits_) {
        AnsatzNames names;
        std::istringstream list(*fits_ == "none" ? "" : *fits_);
        for (std::string name; std::getline(list, name, ',');) {
            names.emplace(findNamed(ansaetze(), name, "fits", "Ansatz").name);
        }
        options.tauFits = options.ratioFits = names;
    }
    return options;
}

FigureOptions FigureFlags::options(const Parameters& parameters) const {
    struct Named {
        std::string_view name;
        Observable observable;
    };
    static constexpr std::array<Named, 2> kObservables{
        {{"energy", Observable::Energy}, {"m2", Observable::MSquared}}};
    const std::vector<int>& sizes = parameters.sizes;
    const int traceL = parseIfGiven(traceL_, parseInt, "trace-L").value_or(sizes.front());
    if (!std::binary_search(sizes.begin(), sizes.end(), traceL)) {
        throw InputError("trace-L", "give one of the sizes in --L");
    }
    return {.collapse =
                {unscaled_ ? 0.0 : 1.0, !linear_,
                 findNamed(kObservables, observable_.value_or("energy"), "observable").observable},
            .scaling = scaling(),
            .traceL = traceL,
            .cost = cpuTime_ ? Cost::Seconds : Cost::Sweeps};
}

} // namespace clusterflip
