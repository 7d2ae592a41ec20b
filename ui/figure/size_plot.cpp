#include "figure/size_plot.h"

#include "plot/ticks.h"
#include "style/rich_text.h"

#include <algorithm>
#include <cmath>

namespace clusterflip {

SizePlot::SizePlot(Figure figure, const Overlay& shown)
    : figure_(std::move(figure)), styles_(shown), several_(shown.runs.size() > 1) {
    const std::vector<int>& sizes = styles_.sizes();
    constexpr double kMargin = 1.25;
    figure_.x = {
        "L", sizes.front() / kMargin, sizes.back() * kMargin, true, {sizes.begin(), sizes.end()}};
    figure_.data.columns = {"item", "L", withErrors("value")};
}

SeriesStyle SizePlot::turnTo(const Run& run) {
    run_ = run;
    return styles_.keyOf(run);
}

void SizePlot::add(const std::string& item, Series series) {
    Table numbers{figure_.data.columns};
    for (const DataPoint& point : series.points) {
        numbers.rows.push_back({item, point.x, cellOf(point)});
    }
    figure_.data.append(numbers, run_.name);
    // A run's entry in the legend of an overlay hides all of that run's series.
    series.names = {toQt(item.ends_with("_unfitted") ? "unfitted" : item)};
    series.names += several_ ? QStringList(nameOf(run_)) : QStringList();
    figure_.series.push_back(std::move(series));
}

void SizePlot::addSizes(const std::string& item, const BySize& points) {
    for (const auto which : {&BySize::usable, &BySize::unfit}) {
        for (const SizePoint& point : points.*which) {
            BySize alone;
            alone.*which = {point};
            const std::size_t first = figure_.series.size();
            addPoints(item, {}, styles_.of(run_, static_cast<int>(point.L)), alone);
            for (Series& added : std::span(figure_.series).subspan(first)) {
                added.names << nameOfSize(static_cast<int>(point.L));
            }
        }
    }
}

void SizePlot::addPoints(const std::string& item, const QString& label, SeriesStyle style,
                         const BySize& points) {
    for (const bool usable : {true, false}) {
        style.fill = !usable ? Fill::Hollow : several_ ? styles_.keyOf(run_).fill : Fill::Solid;
        Series series{usable ? label : QString(), style};
        for (const SizePoint& point : usable ? points.usable : points.unfit) {
            const auto [value, error] = point.measured;
            series.points.push_back({point.L, value, error});
            include(value);
            hasPoints_ = true;
        }
        add(usable ? item : item + "_unfitted", std::move(series));
        figure_.series.back().names += usable ? QStringList() : QStringList(toQt(item));
    }
    hasHollowPoints_ |= !points.unfit.empty();
    isOfOnePlacement_ |= points.isOfOnePlacement;
}

void SizePlot::addCurve(const std::string& item, const QString& label, const SeriesStyle& style,
                        double from, double to, const std::function<double(double)>& curve) {
    constexpr double kSteps = 24;
    Series series{label, style};
    series.style.marker.reset();
    for (double step = 0; step <= kSteps; ++step) {
        const double L = from * std::pow(to / from, step / kSteps);
        series.points.push_back({L, curve(L)});
    }
    add(item, std::move(series));
}

void SizePlot::addFit(const std::string& item, const QString& label, const SeriesStyle& style,
                      const SizeFit& fit) {
    if (!fit.parameters.empty()) {
        const double reach = fit.Lmin == fit.Lmax ? 1.1 : 1;
        addCurve(item, label, style, fit.Lmin / reach, fit.Lmax * reach, fit);
    }
}

Figure SizePlot::finish(const QString& label, bool logarithmic, const QString& whyEmpty) && {
    if (hasHollowPoints_) {
        figure_.series.push_back({"not fitted",
                                  {.colour = colour::kFaintInk, .marker = 0, .fill = Fill::Hollow},
                                  {},
                                  {"unfitted"}});
        addNote(
            isOfOnePlacement_
                ? "Sizes with one placement of the bonds each are not fitted."
                : "Hollow points are not fitted: their runs are too short, or not in equilibrium.");
    }
    if (!hasPoints_) {
        figure_.placeholder = whyEmpty;
        heights_ = {1, 10};
    }
    const double low = *std::min_element(heights_.begin(), heights_.end());
    const double high = *std::max_element(heights_.begin(), heights_.end());
    constexpr double kRoomALine = 0.04;
    const double room =
        kRoomALine * static_cast<double>(std::count_if(
                         figure_.series.begin(), figure_.series.end(),
                         [](const Series& series) { return !series.label.isEmpty(); }));
    figure_.y = axisAround(
        label, low, logarithmic ? high * std::pow(high / low, room) : high + room * (high - low),
        logarithmic);
    return std::move(figure_);
}

} // namespace clusterflip
