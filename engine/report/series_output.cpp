#include "report/series_output.h"

#include "report/describe.h"
#include "report/estimate_text.h"

#include <fmt/format.h>

namespace clusterflip {
namespace {

std::string describeStatus(const SeriesAnalysis& series) {
    switch (series.status) {
    case Status::Ok:
        return "ok";
    case Status::Constant:
        return "constant: it never changes, so it has no autocorrelation";
    case Status::Drifting:
        return "drifting: its mean moves, so trust no error here; discard more rows";
    case Status::Short:
        break;
    }
    return series.tauInt
               ? fmt::format(
                     "short: errors are rough without {} more samples",
                     formatRoughly(static_cast<double>(series.samplesMissing(kReliableTaus))))
               : "short: too few samples to see the autocorrelation decay";
}

std::string describeTail(const SeriesAnalysis& series) {
    const std::optional<TailFit>& fit = series.tail.deep;
    if (!fit) {
        return series.tauInt && static_cast<double>(series.samples) >=
                                    kLeastTausForTail * series.tauInt->value
                   ? "none: ρ has no positive tail to fit"
                   : fmt::format("none: it needs a series {} τ_int long", kLeastTausForTail);
    }
    return fmt::format("{} from lags {}–{}{}", formatEstimate(fit->tauExp), fit->firstLag,
                       fit->lastLag, series.tailIsRough() ? ", rough" : "");
}

} // namespace

std::string seriesText(const SeriesAnalysis& series) {
    return fmt::format(
        " samples  {}\n  status  {}\n    mean  {}\nvariance  {}\n   τ_int  {}{}\n   τ_exp  {}\n\n"
        "τ_int = ½ + Σ ρ(t) is the autocorrelation time, in rows. Some authors define it as twice "
        "this.\n",
        series.samples, describeStatus(series), formatEstimate(series.mean),
        formatEstimate(series.variance), formatEstimate(series.tauInt),
        series.window ? fmt::format(" from lags up to {}{}", *series.window,
                                    series.hasExponentialTail ? " and an exponential tail" : "")
                      : "",
        describeTail(series));
}

Json toJson(const SeriesAnalysis& series) {
    Json json{{"version", programVersion()},
              {"samples", series.samples},
              {"status", statusName(series.status)},
              {"mean", toJson(series.mean)},
              {"variance", series.variance ? Json(series.variance->value) : Json()},
              {"variance_error", series.variance ? Json(series.variance->error) : Json()},
              {"tau_int", toJson(series.tauInt)},
              {"tau_int_window", toJson(series.tauIntWindow)},
              {"tau_exp", toJson(estimateOf(series.tail.deep, &TailFit::tauExp))},
              {"tau_exp_fit", tailJson(series)},
              {"window", orNull(series.window)}};
    json.update(rhoJson(series, "rho"));
    return json;
}

} // namespace clusterflip
