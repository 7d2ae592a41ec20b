#include "figure/line_plot.h"

#include "figure/ticks.h"
#include "report/describe.h"
#include "report/scan_output.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {

LinePlot::LinePlot(const Lines& lines, std::string_view name, const std::string& flags)
    : lines_(lines), styles_(lines.shown), line_(lines.leading()) {
    const std::vector<ShownLine>& all = lines.shown.lines;
    std::string command = scanFlags(all.front().scan());
    if (all.size() > 1) {
        command.clear();
        for (int number = 1; const ShownLine& line : all) {
            command += fmt::format("{}line{}.h5", command.empty() ? "" : " ", number);
            figure_.notes.push_back(fmt::format("{}: {} --out line{}.h5", line.name,
                                                scanCommand(line.scan()), number++));
        }
    } else {
        figure_.title = labelOf(all.front());
    }
    figure_.notes.insert(
        figure_.notes.begin(),
        fmt::format("Made by: clusterflip {} {}--figure {} --export FILE", command, flags, name));
    figure_.name = name;
    for (const std::string& warning : warningsOf(lines.leading())) {
        figure_.notes.push_back(warning);
    }
    figure_.data = {.columns = {"item", "L", "x", "value", "error"}, .namesOwners = all.size() > 1};
}

void LinePlot::forEachLine(const std::function<void(const ShownLine&, const LineAnalysis&)>& draw) {
    for (std::size_t index = 0; const ShownLine& line : lines_.shown.lines) {
        const ScanPlan& leading = lines_.leading().scan();
        const bool belongs =
            line.scan().variable() == leading.variable() && line.scan().path == leading.path;
        line_ = line;
        if (belongs) {
            draw(line, lines_.analyses[index]);
        }
        if (lines_.shown.lines.size() > 1) {
            figure_.series.push_back({labelOf(line) + (belongs ? "" : " (another axis)"),
                                      {.colour = colour(), .line = Line::Solid},
                                      {},
                                      {nameOf(line)}});
        }
        ++index;
    }
}

QStringList LinePlot::namesOf(const QString& own) const {
    QStringList names{own};
    if (lines_.shown.lines.size() > 1) {
        names.append(nameOf(line_));
    }
    return names;
}

void LinePlot::addRows(const std::string& item, int L, const std::vector<DataPoint>& points) {
    Table numbers{figure_.data.columns};
    for (const DataPoint& point : points) {
        numbers.rows.push_back({item, L > 0 ? fmt::to_string(L) : "", fmt::to_string(point.x),
                                fmt::to_string(point.y),
                                point.error > 0 ? fmt::to_string(point.error) : ""});
    }
    figure_.data.append(numbers, line_.name);
}

void LinePlot::add(const std::string& item, int L, Series series) {
    addRows(item, L, series.points);
    series.names = series.names.empty() ? namesOf(toQt(item)) : series.names;
    if (series.style.marker) {
        framed_.insert(framed_.end(), series.points.begin(), series.points.end());
    }
    figure_.series.push_back(std::move(series));
}

void LinePlot::addSize(int L, std::vector<DataPoint> points) {
    SeriesStyle style = styleOf(L);
    style.markerScale = 0.8;
    // With one line, the legend has the very markers.
    const bool isAlone = lines_.shown.lines.size() == 1;
    add("point", L,
        {isAlone ? QString("L = %1").arg(L) : QString(), style, std::move(points),
         namesOf(nameOfSize(L))});
    if (!isAlone) {
        sizes_.insert(L);
    }
}

void LinePlot::addBand(int L, const std::vector<DataPoint>& curve) {
    addRows("reweighted", L, curve);
    const QRgb colour = styleOf(L).colour;
    Area band{.fill = qRgba(qRed(colour), qGreen(colour), qBlue(colour), 70),
              .names = namesOf(nameOfSize(L))};
    Series middle{.style = {.colour = colour, .line = Line::Faint}, .names = band.names};
    for (const DataPoint& point : curve) {
        band.outline.push_back({point.x, point.y + point.error});
        middle.points.push_back({point.x, point.y});
    }
    std::transform(curve.rbegin(), curve.rend(), std::back_inserter(band.outline),
                   [](const DataPoint& point) {
                       return DataPoint{point.x, point.y - point.error};
                   });
    framed_.insert(framed_.end(), middle.points.begin(), middle.points.end());
    figure_.areas.push_back(std::move(band));
    figure_.series.push_back(std::move(middle));
}

Figure LinePlot::finish(FigureAxis x, FigureAxis y, const QString& whyEmpty) && {
    for (const int L : sizes_) {
        figure_.series.push_back(
            {QString("L = %1").arg(L), {.colour = colour::kFaintInk, .marker = styleOf(L).marker}});
    }
    std::erase_if(framed_, [&](const DataPoint& point) {
        return (x.min < x.max && (point.x < x.min || point.x > x.max)) ||
               (y.logarithmic && point.y <= 0);
    });
    if (framed_.empty()) {
        figure_.placeholder = whyEmpty;
        framed_ = {{1, 1}, {2, 2}};
    }
    const auto fit = [this](FigureAxis& axis, double DataPoint::*along) {
        const auto [low, high] = std::minmax_element(
            framed_.begin(), framed_.end(),
            [=](const DataPoint& a, const DataPoint& b) { return a.*along < b.*along; });
        axis = axis.min < axis.max
                   ? axis
                   : axisAround(axis.label, (*low).*along, (*high).*along, axis.logarithmic);
    };
    fit(x, &DataPoint::x);
    fit(y, &DataPoint::y);
    figure_.x = x;
    figure_.y = y;
    return std::move(figure_);
}

} // namespace clusterflip
