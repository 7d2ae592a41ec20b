#include "analysis/critical.h"
#include "cli/commands.h"
#include "import/header.h"
#include "import/size_reader.h"
#include "model/model_facts.h"
#include "model/number_text.h"
#include "model/presets.h"
#include "options/fit_options.h"
#include "options/table_option.h"
#include "report/account_output.h"
#include "report/describe.h"
#include "report/fit_output.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace clusterflip {
namespace {

struct FitFlags {
    TableOption table;
    OptionText columns;
    OptionText ansatz;
    FitOptions range;
    OptionText preset;
    OptionText dim;
    bool json = false;
};

struct FitRequest {
    std::vector<const Ansatz*> forms;
    Growth growth;
    FitRule rule;
};

/// The critical point of this kind of model in `dim` dimensions. A `dim` of 0 keeps the preset's
/// own.
std::optional<CriticalPoint> criticalPointIn(std::string_view preset, int dim) {
    const Model model = dim == 0 ? presetNamed(preset).model : presetIn(dim, preset);
    return dim == 0 || dim == dimension(model) ? criticalPointOf(model) : std::nullopt;
}

FitRequest requestOf(const FitFlags& options) {
    const Ansatz* only =
        options.ansatz ? &findNamed(ansaetze(), *options.ansatz, "ansatz") : nullptr;
    if (only != nullptr && only->timesGrowth && !options.preset) {
        throw InputError("ansatz", "this formula needs to know how the specific heat grows with L; "
                                   "name the model with --preset");
    }
    const int dim = parseInt(options.dim.value_or("2"), "dim");
    if (dim < 2 || dim > kMaxDimension) {
        throw InputError(
            "dim", fmt::format("the dimension must be from 2 to {}, not {}", kMaxDimension, dim));
    }
    const std::optional<CriticalPoint> critical =
        options.preset ? criticalPointIn(*options.preset, options.dim ? dim : 0) : std::nullopt;
    if (options.preset && !critical) {
        const std::string why = fmt::format("the specific heat of {} is not known in {} dimensions",
                                            *options.preset, dim);
        if (only != nullptr && only->timesGrowth) {
            throw InputError("dim", why);
        }
        fmt::print(stderr,
                   "warning: --preset: {}, so the fits heat-log and heat-power are left out\n",
                   why);
    }
    FitRequest request{{}, timeGrowthAt(critical), options.range.rule()};
    request.growth.wallPower = dim - 1;
    for (const Ansatz& ansatz : ansaetze()) {
        if (only != nullptr ? &ansatz == only
            : ansatz.ofWall ? options.dim.has_value()
                            : critical || !ansatz.timesGrowth) {
            request.forms.push_back(&ansatz);
        }
    }
    if (only != nullptr && !only->isCorrected && only != &powerLaw() && request.rule.omega != 1) {
        fmt::print(stderr, "warning: --omega is ignored, as the fit '{}' does not use ω\n",
                   only->name);
    }
    return request;
}

/// Whether the values are autocorrelation times. A column that has no telling name is taken for one
/// unless a value is under ½, which τ_int hardly ever is.
bool holdsTimes(const ReadAccount& account, const std::vector<SizePoint>& points) {
    const std::string& name = account.columns.at(1).name;
    const std::string plain = plainName(name);
    if (plain.starts_with("tau") || name.starts_with("τ")) {
        return plain.find("over") == std::string::npos && name.find('/') == std::string::npos;
    }
    return (name.empty() || plain == "value" || plain == "y") &&
           std::ranges::all_of(points,
                               [](const SizePoint& point) { return point.measured.value >= 0.5; });
}

std::vector<FitScan> scanAll(const FitRequest& request, const std::vector<SizePoint>& points,
                             bool weighted) {
    if (request.rule.Lmax.value_or(HUGE_VAL) < points.front().L) {
        throw InputError(
            "lmax", fmt::format("no size is left to fit, as the smallest size in the table is {}",
                                points.front().L));
    }
    if (request.rule.Lmin > points.back().L) {
        throw InputError(
            "lmin", fmt::format("no size is left to fit, as the largest size in the table is {}",
                                points.back().L));
    }
    std::vector<FitScan> scans;
    scans.reserve(request.forms.size());
    for (const Ansatz* ansatz : request.forms) {
        const FitScan scan = scanFits(*ansatz, points, request.growth, request.rule);
        scans.push_back(weighted ? scan : withErrorsFromScatter(scan));
    }
    return scans;
}

std::string asText(const std::vector<FitScan>& scans, bool weighted) {
    Table table = fitTable();
    for (const FitScan& scan : scans) {
        for (const SizeFit& fit : scan.fits) {
            addRow(table, fit);
        }
    }
    const SizeFit& first = scans.front().best();
    return toAlignedText(table) +
           (weighted ? fmt::format("\n{}\n{}\n", kLevelMeaning, kPreferredRule) : "") +
           (first.systematic
                ? fmt::format(
                      "{}\nHere the systematic error is how far the exponent p moves when the fit "
                      "is repeated with {}.\n{}\n",
                      kSystematicMeaning,
                      first.growth.isTime
                          ? fmt::format("an offset of {} sweeps, since they are assumed to be "
                                        "autocorrelation times",
                                        kNaturalOffset)
                          : fmt::format("a correction factor 1 + L^−{:g}", first.growth.omega),
                      describeExponent("p", first))
                : "");
}

void fit(const FitFlags& options) {
    FitRequest request = requestOf(options);
    const auto [points, account, hasErrors] =
        options.table.read([&](const TableFile& file, std::optional<std::size_t> block) {
            return readSizes(file, {block, options.columns});
        });
    if (!holdsTimes(account, points)) {
        request.growth.isTime = false;
        request.growth.leastExponent.reset();
    }
    const std::vector<FitScan> scans = scanAll(request, points, hasErrors);
    if (!options.json) {
        return printResult(accountText(account) + '\n' + asText(scans, hasErrors));
    }
    Json json{{"version", programVersion()}, {"fits", fitsJson(scans)}};
    json.update(toJson(account));
    printResult(json.dump(2) + '\n');
}

} // namespace

void addFitCommand(Command program) {
    const auto options = std::make_shared<FitFlags>();
    Command command = program.addCommand("fit", "Fit a table of values against L");
    options->table.addTo(command, "A table with the columns L, value and error");
    command.addOption("--columns", "L,VALUE,ERROR", options->columns,
                      "The columns, by name or number. Give only L,VALUE if the values are written "
                      "as 1.23(4), or have no errors");
    command.addOption("--ansatz", "NAME", options->ansatz,
                      listNames(ansaetze()) +
                          ": the formula to fit (default: each in turn, but exponential only with "
                          "--dim, and heat-log and heat-power only with --preset)");
    options->range.addTo(command);
    command.addOption("--preset", "NAME", options->preset,
                      "The model of the data. The fits heat-log and heat-power need it, to know "
                      "how its specific heat grows with L");
    command.addOption("--dim", "D", options->dim,
                      "The dimension of the lattice, for the fits exponential, heat-log and "
                      "heat-power (default 2)");
    command.addJsonSwitch(options->json);
    command.setAction([options] { fit(*options); });
}

} // namespace clusterflip
