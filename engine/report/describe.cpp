#include "report/describe.h"

#include "report/estimate_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace clusterflip {
namespace {

/// "0, 1, 4–9"
std::string describeRuns(const std::vector<int>& numbers) {
    std::vector<std::string> parts;
    for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
        while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) {
            ++last;
        }
        parts.push_back(last == first ? fmt::to_string(numbers[first])
                                      : fmt::format("{}{}{}", numbers[first],
                                                    last == first + 1 ? ", " : "–", numbers[last]));
    }
    return fmt::to_string(fmt::join(parts, ", "));
}

/// Says what is wrong with a size that has too few events, after "At L = 8".
std::string describeRareEvents(const SeriesAnalysis& series) {
    const auto samples = static_cast<double>(series.samples);
    if (series.events < 0.5) {
        return fmt::format("{} never changed in {} sweeps, so an error of 0 only means that "
                           "changes are too rare to be seen in this run.",
                           series.status == Status::Constant ? "the energy" : "an order parameter",
                           formatRoughly(samples));
    }
    return fmt::format("some estimates rest on only about {:.0f} rare event{}, such as a flipped "
                       "spin. Reliable errors need {:.0f}, which takes about {} sweeps.",
                       *series.events, series.events < 1.5 ? "" : "s", kReliableEvents,
                       formatRoughly(samples * kReliableEvents / *series.events));
}

std::string describeStuck(const Recipe& recipe, const SizeResult& size) {
    return fmt::format(
        "At L = {}, the chain is stuck: {}, so {}. {}", size.L,
        size.startsMet
            ? "it has hardly seen the other phase"
            : "its magnetisation has not yet reversed, as it sometimes must in so weak a field",
        size["energy"] ? "the numbers are those of one phase alone" : "no averages are given",
        size.startsMet || !recipe.algorithm->isLocal
            ? "Run it for longer, or on a smaller lattice."
            : "A cluster algorithm, such as sw, reverses it easily.");
}

std::string describeHiddenMode(const std::string& where, const std::string& mode,
                               const SizeResult& size) {
    return fmt::format("The energy hides a slow mode: at {}L = {}, {} takes {} sweeps to decay, "
                       "but the energy's τ_int is only {}.",
                       where, size.L, mode, formatEstimate(size["tau_slowest"]),
                       formatEstimate(size["tau_int"]));
}

std::string describePoint(const ScanPlan& plan, std::size_t index) {
    std::string text;
    for (const auto& [name, value] : placeOf(plan, index)) {
        text += name == "J" && plan.isThermal() && plan.path != Path::PottsJ
                    ? ""
                    : fmt::format("{} = {:.4g}, ", name, value);
    }
    return text;
}

/// Adds a sentence on each kind of trouble that the points have, which names the worst point.
void addWarningsOfPoints(const SurveySnapshot& scan, std::vector<std::string>& warnings) {
    const auto warnOf = [&](auto badness, auto describe) {
        std::size_t count = 0;
        double worst = 0;
        std::string sentence;
        for (std::size_t index = 0; index < scan.points.size(); ++index) {
            for (const SizeResult& size : scan.at(index)) {
                const double bad = badness(size);
                count += bad > 0 ? 1 : 0;
                if (bad > worst) {
                    worst = bad;
                    sentence = describe(describePoint(scan.scan(), index), size);
                }
            }
        }
        if (count > 0) {
            warnings.push_back(
                sentence +
                (count > 1 ? fmt::format(" The same is true of {} more of the results.", count - 1)
                           : ""));
        }
    };
    warnOf(
        [](const SizeResult& size) {
            return size.hasHiddenMode() ? size["tau_slowest"]->value / size["tau_int"]->value : 0;
        },
        [](const std::string& where, const SizeResult& size) {
            return describeHiddenMode(where, "it", size);
        });
    warnOf(
        [](const SizeResult& size) {
            // A scan is short by design, so it warns only of points with far too few events.
            const SeriesAnalysis& series = size.energySeries;
            return series.lacksEvents() && *series.events < kReliableEvents / 4
                       ? 1 / (1 + *series.events)
                       : 0;
        },
        [](const std::string& where, const SizeResult& size) {
            return fmt::format("At {}L = {}, {}", where, size.L,
                               describeRareEvents(size.energySeries));
        });
    warnOf(
        [](const SizeResult& size) {
            return size.energySeries.status == Status::Drifting ? 1.0 * size.L : 0;
        },
        [](const std::string& where, const SizeResult& size) {
            return fmt::format(
                "At {}L = {}, the chain is {}, and is left out of all curves and fits.", where,
                size.L, size.stuck ? "stuck in one phase" : "not in equilibrium");
        });
}

} // namespace

std::string describePlane(const Plane& plane) {
    return plane.K    ? fmt::format("K = {:.6g}", *plane.K)
           : plane.Jp ? fmt::format("J′ = {:.6g}", *plane.Jp)
                      : "J′ = J";
}

std::string describeMerging(const std::vector<std::uint64_t>& seeds) {
    return fmt::format("merged from the seed{} {}", seeds.size() > 1 ? "s" : "",
                       fmt::join(seeds, ", "));
}

std::string describeStatus(const SizeSnapshot& size) {
    const SeriesAnalysis& series = size.result->energySeries;
    if (size.chains == 0) {
        return "in other shards";
    }
    if (size.result->stuck) {
        return "stuck in one phase";
    }
    if (series.status != Status::Short) {
        return std::string(statusName(series.status));
    }
    if (size.burningIn) {
        return "short: burning in";
    }
    if (series.lacksEvents()) {
        return "short: rare events";
    }
    const auto missing = static_cast<double>(series.samplesMissing(kReliableTaus));
    if (missing == 0) {
        return "short: chains need more sweeps";
    }
    return fmt::format("short: {}{} more sweeps", series.tauInt ? "" : "≥ ",
                       formatRoughly(missing));
}

std::string describeTimeLeft(const EntrySnapshot& entry) {
    constexpr double kSecondsToJudge = 2;
    constexpr double kStep = 5; // The step is coarse, so that the text does not flicker.
    const std::optional<double> left = entry.secondsLeft();
    if (!left || entry.seconds() < kSecondsToJudge || *left < kStep / 2) {
        return {};
    }
    const auto* survey = std::get_if<SurveySnapshot>(&entry.content);
    const bool mayGrow = survey != nullptr && !survey->points.empty() && survey->scan().refine > 0;
    return fmt::format(", {} {} left", mayGrow ? "at least" : "about",
                       formatDuration(kStep * std::round(*left / kStep)));
}

std::string describeMissing(const Share& share) {
    const std::vector<int> missing = share.missing();
    return fmt::format("Missing {}: {} (of {}, counted from 0).",
                       missing.size() == 1 ? "shard" : "shards", describeRuns(missing),
                       share.count);
}

std::optional<std::string> caveat(const Parameters& parameters) {
    if (!parameters.share.whole()) {
        return "This is part of a run. " + describeMissing(parameters.share);
    }
    if (factsOf(parameters.recipe.model)->groundState().isStaggered() &&
        std::any_of(parameters.sizes.begin(), parameters.sizes.end(),
                    [](int L) { return L % 2 != 0; })) {
        return "Chessboard (staggered) order does not fit a periodic lattice of odd L. Results at "
               "odd L are correct for that frustrated lattice, but differ from those at even L.";
    }
    return std::nullopt;
}

std::vector<std::string> warningsOn(const StudySnapshot& study) {
    std::vector<std::string> warnings;
    if (const auto warning = caveat(study.parameters)) {
        warnings.push_back(*warning);
    }
    if (isSinglePlacement(study.parameters.recipe.model) && study.sizes.size() > 1) {
        warnings.emplace_back("Each size has just one placement of the random bonds, so nothing is "
                              "fitted across sizes. Average over placements with --samples.");
    }
    const auto largest =
        std::find_if(study.sizes.rbegin(), study.sizes.rend(),
                     [](const auto& size) { return size.result->hasHiddenMode(); });
    if (largest != study.sizes.rend()) {
        const SizeResult& size = *largest->result;
        warnings.push_back(
            describeHiddenMode({}, describeMode(study.parameters.recipe.model, size), size));
    }
    for (const SizeSnapshot& size : study.sizes) {
        if (size.finished && size.result->stuck) {
            warnings.push_back(describeStuck(study.parameters.recipe, *size.result));
        } else if (const SeriesAnalysis& series = size.result->energySeries;
                   size.finished && series.lacksEvents()) {
            warnings.push_back(
                fmt::format("At L = {}, {}{}", size.result->L, describeRareEvents(series),
                            study.parameters.stop.taus &&
                                    series.samplesMissing(*study.parameters.stop.taus) > 0 &&
                                    !study.parameters.stop.sweeps && !study.parameters.stop.seconds
                                ? " The lattice is so nearly frozen that the run stopped without "
                                  "waiting for more events; use --sweeps to run for longer."
                                : ""));
        }
    }
    return warnings;
}

std::string describeMode(const Model& model, const SizeResult& size) {
    constexpr std::size_t kMostNamed = 2;
    const std::vector<double>& likeness = size.slowestMode;
    std::vector<std::size_t> parts(likeness.size());
    std::iota(parts.begin(), parts.end(), 0);
    std::stable_sort(parts.begin(), parts.end(), [&](std::size_t a, std::size_t b) {
        return std::abs(likeness[a]) > std::abs(likeness[b]);
    });
    if (parts.empty()) {
        return "–";
    }
    // A second part is not named if the first is nearly the whole mode.
    parts.resize(std::abs(likeness[parts.front()]) > 0.95 ? 1 : kMostNamed);
    std::sort(parts.begin(), parts.end());
    std::string text;
    for (const std::size_t part : parts) {
        text += text.empty() ? "" : likeness[part] * likeness[parts.front()] < 0 ? " − " : " + ";
        text += modePartsOf(model)[part].symbol;
    }
    return text;
}

std::vector<std::string> warningsOf(const SurveySnapshot& survey) {
    std::vector<std::string> warnings;
    if (const Share& share = settingsOf(survey.plan).share; !share.whole()) {
        warnings.push_back("This file holds only part of the job. " + describeMissing(share));
    }
    addWarningsOfPoints(survey, warnings);
    for (const StudySnapshot& study :
         survey.points.empty() ? std::span(survey.studies) : std::span<const StudySnapshot>()) {
        for (const std::string& warning :
             study.parameters.share.whole() ? warningsOn(study) : std::vector<std::string>()) {
            warnings.push_back(fmt::format("{}, {}: {}",
                                           factsOf(study.parameters.recipe.model)->label(6),
                                           study.parameters.recipe.algorithm->title, warning));
        }
    }
    if (!survey.finished() || survey.failure) {
        warnings.push_back(survey.points.empty()
                               ? "Measuring has not yet reached its planned length."
                               : fmt::format("Only {} of {} points are measured yet.",
                                             survey.measured, survey.pointsHere()));
    }
    return warnings;
}

std::string asLines(const std::vector<std::string>& sentences) {
    return sentences.empty() ? "" : fmt::format("{}\n", fmt::join(sentences, "\n"));
}

} // namespace clusterflip
