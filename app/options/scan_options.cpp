#include "options/scan_options.h"

#include "model/number_text.h"
#include "model/presets.h"
#include "survey/usual_lines.h"

#include <algorithm>
#include <fmt/format.h>

namespace clusterflip {
namespace {

constexpr int kUsualPoints = 17;

bool holdsARange(const OptionText& text) {
    return text && text->find(':') != std::string::npos;
}

/// Reads a range. The parts that the text leaves out keep their values.
void readRange(const OptionText& text, const std::string& setting, double& from, double& to,
               int& count) {
    if (!text) {
        return;
    }
    const std::vector<std::string_view> parts = split(*text, ':');
    if (parts.size() > 3) {
        throw InputError(setting, "give one value, or FROM:TO:COUNT such as 0.2:0.3:11");
    }
    from = parseReal(parts[0], setting);
    to = parts.size() > 1 ? parseReal(parts[1], setting) : from;
    if (parts.size() != 2) {
        count = parts.size() == 1 ? 1 : parseInt(parts[2], setting);
    }
    if (count < (from == to ? 1 : 2)) {
        throw InputError(setting, fmt::format("a range needs a count of 2 or more, not {}", count));
    }
}

void readSpan(const OptionText& text, Path path, ScanPlan& plan) {
    const std::string setting(nameIn(kPaths, path));
    plan = {
        .from = {}, .to = {}, .columns = kUsualPoints, .rows = 1, .each = plan.each, .path = path};
    readRange(text, setting, plan.span.first, plan.span.last, plan.columns);
    if (holdsARange(text)) {
        requireAscending(plan.span, setting);
    }
}

/// Sizes and a length that find a transition within seconds.
Parameters forALine(Parameters parameters) {
    const int dim = dimension(parameters.recipe.model);
    parameters.sizes = dim == 2   ? std::vector{8, 16, 32}
                       : dim == 3 ? std::vector{4, 8, 16}
                                  : std::vector{4, 6, 8};
    parameters.stop = {.taus = 5e4};
    return parameters;
}

} // namespace

void ScanOptions::addTo(Command command, const Parameters& defaults,
                        const std::vector<OwnHelp>& own) {
    simulation_.addTo(command, defaults, own);
    command = command.group("Several points (or give --T, --T-over-Tc, --field, --J, --Jp or --K a "
                            "range FROM:TO:COUNT)");
    command.addOption("--cut", "J,K:J,K", cut_,
                      "The two ends of a straight line in the Ashkin–Teller plane; if --K fixes K, "
                      "give them as J,Jp:J,Jp");
    command.addOption("--points", "N", points_,
                      "The number of points on the line of --cut (default 65)");
    command.addOption("--self-dual", "K1:K2:COUNT", selfDual_,
                      "COUNT points from K1 to K2 on the self-dual curve of the Ashkin–Teller "
                      "model, sinh 2J = exp(−2K)");
    if (std::ranges::find(own, std::string_view("refine"), &OwnHelp::flag) != own.end()) {
        command = command.group("");
    }
    command.addOption(
        "--refine", "N", refine_,
        fmt::format(
            "Add points where the results change fast, by halving the spacing up to N times. The "
            "added points run {} times as long. N is 0 by default, or 3 if you give no range",
            kRefinedLength));
}

OptionText ScanOptions::text(std::string_view flag) const {
    const auto found = simulation_.given().find(flag);
    return found != simulation_.given().end() ? OptionText(found->second) : std::nullopt;
}

bool ScanOptions::isRange(std::string_view flag) const {
    return holdsARange(text(flag));
}

bool ScanOptions::varies() const {
    const auto isRangeOfModel = [this](const RunParameter& row) {
        return row.isOneOf({Aspect::System, Aspect::Shorthand}) && isRange(row.flag);
    };
    return cut_ || points_ || selfDual_ || refine_ ||
           std::any_of(runParameters().begin(), runParameters().end(), isRangeOfModel);
}

bool ScanOptions::isThermal() const {
    if (has("model") || has("preset")) {
        return factsOf(has("model") ? modelKindNamed(*text("model"))
                                    : presetNamed(*text("preset")).model)
            ->temperature()
            .has_value();
    }
    // A scan that names no model is of the Ashkin–Teller plane, unless a flag does not apply to
    // that model.
    return std::any_of(runParameters().begin(), runParameters().end(), [this](const auto& row) {
        return has(row.flag) && !row.access.get(defaultScanPlan().each);
    });
}

ScanPlan ScanOptions::fieldPlan() const {
    if (isRange("J") || isRange("T") || isRange("T-over-Tc")) {
        throw InputError("field", "a Potts scan varies only one thing: give a range for the field "
                                  "or for the temperature, not both");
    }
    ParameterTexts fixed = simulation_.given();
    fixed.erase("field");
    Parameters each = defaultParameters();
    each.recipe.model = modelFrom(fixed);
    ScanPlan plan{.each = forALine(each)};
    readSpan(text("field"), Path::Field, plan);
    return plan;
}

ScanPlan ScanOptions::thermalPlan() const {
    if (cut_ || selfDual_ || isRange("Jp")) {
        throw InputError(
            cut_        ? "cut"
            : selfDual_ ? "self-dual"
                        : "Jp",
            "this applies only to the Ashkin–Teller model; for Potts give --T FROM:TO:COUNT");
    }
    if (isRange("field")) {
        return fieldPlan();
    }
    // The plan's model is the one at the first point, or for T/T_c the one at the transition.
    ParameterTexts first = simulation_.given();
    std::optional<Path> path;
    for (const Path each : {Path::PottsJ, Path::T, Path::TOverTc}) {
        if (const auto given = first.find(nameIn(kPaths, each)); given != first.end()) {
            given->second = each == Path::TOverTc ? "1" : std::string(split(given->second, ':')[0]);
            path = each;
        }
    }
    Parameters each = defaultParameters();
    each.recipe.model = modelFrom(first);
    ScanPlan plan{.each = forALine(each)};
    if (!path) {
        return clusterflip::usualLine(plan.each);
    }
    readSpan(text(nameIn(kPaths, *path)), *path, plan);
    return plan;
}

void ScanOptions::readCut(ScanPlan& plan) const {
    std::tie(plan.from, plan.to) = parsePlanePoints(cut_.value(), "cut");
    plan.path = Path::Cut;
    plan.rows = 1;
    plan.columns = parseIfGiven(points_, parseInt, "points").value_or(plan.columns);
    if (plan.columns < 2) {
        throw InputError("points",
                         fmt::format("a cut needs 2 or more points, not {}", plan.columns));
    }
}

ScanPlan ScanOptions::planAtFixedK(const AshkinTeller& at) const {
    if (selfDual_ || isRange("K") || (cut_ && (has("J") || has("Jp")))) {
        throw InputError(
            cut_ ? "cut" : "Jp",
            "a scan of J and J′ needs a single value of --K. Give ranges, as in --K 0.1 --J 0:1:11 "
            "--Jp 0:1:11, or else the two ends of a line, as in --K 0.1 --cut 0,0.5:1,0.5");
    }
    ScanPlan plan = defaultScanPlan();
    plan.plane.K = at.K;
    if (cut_) {
        readCut(plan);
        return plan;
    }
    plan.from = plan.to = {at.J, at.Jp};
    plan.columns = isRange("J") ? plan.columns : 1;
    plan.rows = isRange("J") ? plan.rows : kUsualPoints;
    readRange(text("J"), "J", plan.from.J, plan.to.J, plan.columns);
    readRange(text("Jp"), "Jp", plan.from.y, plan.to.y, plan.rows);
    if (plan.isLine()) {
        requireAscending(plan.range(), std::string(plan.variable()));
        plan.each = forALine(plan.each);
    }
    return plan;
}

ScanPlan ScanOptions::ashkinTellerPlan() const {
    ScanPlan plan = defaultScanPlan();
    ParameterTexts fixed = simulation_.given();
    fixed.emplace("model", "at");
    for (const char* coupling : {"J", "Jp", "K"}) {
        if (isRange(coupling)) {
            fixed.erase(coupling);
        }
    }
    for (const char* flag : {"field", "T", "T-over-Tc"}) {
        if (isRange(flag)) {
            fixed[flag] = "1"; // Any value will do: the model refuses the flag, and says why.
        }
    }
    const auto at = std::get<AshkinTeller>(modelFrom(fixed));
    if (isRange("Jp") || (cut_ && has("K"))) {
        return planAtFixedK(at);
    }
    const bool isNamed = has("model") || has("preset");
    if ((cut_ || selfDual_) && (has("J") || has("K") || (selfDual_ && (cut_ || has("Jp"))))) {
        throw InputError(cut_ ? "cut" : "self-dual",
                         "give either --cut, or --self-dual, or --J and --K");
    }
    // J is self-dual unless it is given, as in `run`.
    if (selfDual_ || (has("model") && !has("preset") && isRange("K") && !has("J") && !has("Jp"))) {
        readSpan(selfDual_ ? selfDual_ : text("K"), Path::SelfDual, plan);
        plan.each.sizes = {16, 32, 64};
        plan.each.stop = {.taus = 2e4};
        return plan;
    }
    if (cut_) {
        readCut(plan);
    } else if (isNamed && (has("J") || has("K"))) {
        plan.from = plan.to = {at.J, at.K};
        plan.columns = isRange("J") ? kUsualPoints : 1;
        plan.rows = isRange("K") ? kUsualPoints : 1;
    } else if (has("preset")) {
        return clusterflip::usualLine(forALine({{at, &defaultAlgorithm(at)}}));
    }
    readRange(text("J"), "J", plan.from.J, plan.to.J, plan.columns);
    readRange(text("K"), "K", plan.from.y, plan.to.y, plan.rows);
    plan.plane.Jp = has("Jp") ? std::optional(at.Jp) : std::nullopt;
    if (isNamed && isRange("J")) {
        requireAscending({plan.from.J, plan.to.J}, "J");
    }
    if (isNamed && isRange("K")) {
        requireAscending({plan.from.y, plan.to.y}, "K");
    }
    plan.each = isNamed && plan.isLine() ? forALine(plan.each) : plan.each;
    return plan;
}

ScanPlan ScanOptions::usualLine(bool selfDual) const {
    Parameters present = defaultParameters();
    present.recipe.model = selfDual ? presetNamed("dis").model : modelFrom(simulation_.given());
    present = withRunFlags(forALine(present), simulation_.given());
    ScanPlan plan = selfDual ? lineAlong(present, "self-dual",
                                         factsOf(present.recipe.model)->usualSpan("self-dual"))
                             : clusterflip::usualLine(present);
    plan.each.stop = simulation_.stopRule().value_or(plan.each.stop);
    return plan;
}

ScanPlan ScanOptions::plan() const {
    if (points_ && !cut_) {
        throw InputError(
            "points",
            "this counts the points of --cut only; a range has its own count, as in --J 0:1:11");
    }
    ScanPlan plan = isThermal() ? thermalPlan() : ashkinTellerPlan();
    plan.each = withRunFlags(plan.each, simulation_.given());
    plan.refine = parseIfGiven(refine_, parseInt, "refine").value_or(plan.refine);
    return plan;
}

} // namespace clusterflip
