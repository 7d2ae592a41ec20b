#include "export/refusal.h"

#include "settings/lattice_settings.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {
namespace {

bool showsAPoint(const Figure& figure) {
    const auto isWithin = [](double value, const FigureAxis& axis) {
        return value >= axis.min && value <= axis.max;
    };
    if (!figure.panels.empty()) {
        return std::all_of(figure.panels.begin(), figure.panels.end(), showsAPoint);
    }
    return std::any_of(figure.series.begin(), figure.series.end(), [&](const Series& series) {
        return std::any_of(series.points.begin(), series.points.end(), [&](const DataPoint& point) {
            return isWithin(point.x, figure.x) && isWithin(point.y, figure.y);
        });
    });
}

} // namespace

Incomplete::Incomplete(const FigureKind& kind, const std::string& why)
    : std::runtime_error(fmt::format("the figure {} would be incomplete. {}", kind.name, why)),
      reason(why) {}

std::string whyNever(const FigureKind& kind, const FigureInputs& inputs) {
    if (const char* objection = kind.objection(inputs.recipe())) {
        return objection;
    }
    if (kind.lack(inputs) == Lack::Geometry) {
        return describe(Lack::Geometry);
    }
    if (const std::int64_t least =
            kind.source.lattice ? kind.source.lattice->leastSweeps(inputs) : 0;
        inputs.view[setting::kShowSweeps].value_or(least) < least) {
        return fmt::format("It needs --show-sweeps {} or more.", least);
    }
    return kind.source.shortfall(inputs);
}

std::string whyNotNow(const FigureKind& kind, const FigureInputs& inputs) {
    if (const std::optional<Absence> absence = kind.source.absence(inputs)) {
        return absence->refusal;
    }
    if (std::string reason = whyNever(kind, inputs); !reason.empty()) {
        return reason;
    }
    if (const Lack lack = kind.lack(inputs); lack != Lack::Nothing) {
        return describe(lack);
    }
    for (const Run* run : runsNeeded(kind.source, inputs.shown)) {
        if (!hasMeasured(*run)) {
            return inputs.shown.runs.size() > 1
                       ? fmt::format("The run “{}” has measured nothing.", run->name)
                       : "It needs a run that has measured something.";
        }
    }
    return {};
}

std::string whyEmpty(const FigureKind& kind, const FigurePage& page) {
    const Figure& figure = page.figure;
    if (!figure.placeholder.isEmpty()) {
        return plainText(figure.placeholder).toStdString();
    }
    const bool hasData = kind.form == FigureKind::Picture ? !page.pictures.empty()
                         : kind.form == FigureKind::Tabular
                             ? !figure.data.rows.empty()
                             : figure.isMap || (!figure.data.rows.empty() && showsAPoint(figure));
    return hasData ? "" : "These data have nothing that this figure can show.";
}

void refuseFor(const FigureKind& kind, const std::string& reason) {
    if (!reason.empty()) {
        throw Incomplete(kind, reason);
    }
}

bool hasMeasured(const Run& run) {
    return std::any_of(run.sizes.begin(), run.sizes.end(), [](const SizeSnapshot& size) {
        return size.result->energySeries.samples > 0;
    });
}

} // namespace clusterflip
