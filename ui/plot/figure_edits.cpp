#include "plot/figure_edits.h"

#include "model/number_text.h"
#include "plot/refit.h"
#include "plot/ticks.h"
#include "style/rich_text.h"

#include <QRegularExpression>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace clusterflip {

namespace {

constexpr std::array<NamedValue<bool>, 2> kScales{{{"linear", false}, {"log", true}}};

std::optional<QString> textIn(const View& flags, const std::string& flag) {
    constexpr qsizetype kLongest = 200;
    if (!flags.contains(flag)) {
        return std::nullopt;
    }
    const QString text = toQt(flags.at(flag));
    if (text.size() > kLongest) {
        throw InputError(flag,
                         fmt::format("a title or label may have up to {} characters", kLongest));
    }
    return text.simplified();
}

AxisEdits axisEditsFrom(const View& flags, const std::string& axis) {
    AxisEdits edits{.label = textIn(flags, axis + "label"),
                    .of = textIn(flags, axis + "of").value_or("")};
    if (const std::string flag = axis + "lim"; flags.contains(flag)) {
        const std::vector<std::string_view> ends = split(flags.at(flag), ':');
        if (ends.size() != 2) {
            throw InputError(flag, "give both ends of the range, such as 0:5");
        }
        edits.range = {parseReal(ends[0], flag), parseReal(ends[1], flag)};
        if (!canBeRange(*edits.range)) {
            throw InputError(flag, edits.range->first >= edits.range->last
                                       ? "the range must go up"
                                       : "the range is too narrow or too wide to draw");
        }
    }
    if (const std::string flag = axis + "scale"; flags.contains(flag)) {
        edits.logarithmic = findNamed(kScales, flags.at(flag), flag, "scale").value;
    }
    return edits;
}

void addFlags(const AxisEdits& edits, const std::string& axis, View& flags) {
    const std::size_t before = flags.size();
    if (edits.range) {
        flags[axis + "lim"] = fmt::format("{}:{}", edits.range->first, edits.range->last);
    }
    if (edits.label) {
        flags[axis + "label"] = edits.label->toStdString();
    }
    if (edits.logarithmic) {
        flags[axis + "scale"] = nameIn(kScales, *edits.logarithmic);
    }
    if (flags.size() > before && !edits.of.isEmpty()) {
        flags[axis + "of"] = edits.of.toStdString();
    }
}

/// Turns the user's text into a label. Text without markup stays text, except for any symbol with a
/// subscript that the figure's own labels have.
QString labelFor(const QString& text, const Figure& figure, bool markup) {
    if (markup) {
        return text;
    }
    static const QRegularExpression symbol("\\p{L}_[A-Za-zστ]+");
    QString label = asLabel(text);
    for (const QRegularExpressionMatch& own :
         symbol.globalMatch(figure.title + ' ' + figure.x.label + ' ' + figure.y.label)) {
        label.replace(QRegularExpression("(?<!\\p{L})" +
                                         QRegularExpression::escape(asLabel(own.captured())) +
                                         "(?!\\\\\\p{L})"),
                      own.captured());
    }
    return label;
}

/// A run's name stands in a label as plain text. This function lets the _ and ^ in the name take
/// effect.
QString withMarkup(const QString& label) {
    return label.contains("\\_") || label.contains("\\^") ? plainText(label) : label;
}

double leastPositive(const Figure& figure, double DataPoint::*along, double top) {
    double least = top / 10;
    for (const Series& series : figure.series) {
        for (const DataPoint& point : series.points) {
            least = point.*along > 0 ? std::min(least, point.*along) : least;
        }
    }
    return std::max(least, top * 1e-6);
}

FigureAxis editedAxis(const Figure& figure, FigureAxis axis, const AxisEdits& edits,
                      double DataPoint::*along) {
    if (edits.range) {
        axis.min = edits.range->first;
        axis.max = edits.range->last;
    }
    axis.logarithmic =
        !figure.isMap && axis.max > 0 && edits.logarithmic.value_or(axis.logarithmic);
    if (axis.logarithmic && axis.min <= 0) {
        axis.min = axisAround({}, leastPositive(figure, along, axis.max), axis.max, true).min;
    }
    return axis;
}

} // namespace

bool canBeRange(Span span) {
    const double largest = std::max(std::abs(span.first), std::abs(span.last));
    return span.last - span.first > std::max(1e-7 * largest, 1e-30) && largest < 1e30;
}

FigureEdits editsFrom(const View& flags) {
    FigureEdits edits{.title = textIn(flags, "title"),
                      .x = axisEditsFrom(flags, "x"),
                      .y = axisEditsFrom(flags, "y")};
    for (const auto& [name, member] : kEditSwitches) {
        const auto flag = flags.find(std::string(name));
        edits.*member = flag != flags.end() && flag->second != "false";
    }
    if (flags.contains("legend")) {
        edits.legend = findNamed(kLegendPlaces, flags.at("legend"), "legend", "place").value;
    }
    for (const QString& name :
         toQt(flags.contains("hide") ? flags.at("hide") : "").split(',', Qt::SkipEmptyParts)) {
        edits.hidden.insert(nameFor(name.toInt() > 0 ? "L=" + name : name));
    }
    return edits;
}

View FigureEdits::flags() const {
    View all;
    if (title) {
        all["title"] = title->toStdString();
    }
    addFlags(x, "x", all);
    addFlags(y, "y", all);
    if (legend) {
        all["legend"] = nameIn(kLegendPlaces, *legend);
    }
    if (!hidden.empty()) {
        all["hide"] = QStringList(hidden.begin(), hidden.end()).join(',').toStdString();
    }
    for (const auto& [name, member] : kEditSwitches) {
        if (this->*member) {
            all[std::string(name)] = "true";
        }
    }
    return all;
}

FigureEdits FigureEdits::on(const Figure& figure) const {
    FigureEdits holding = *this;
    for (const auto& [edits, axis] : {std::pair(&holding.x, &figure.x), {&holding.y, &figure.y}}) {
        const QString shows = (axis->logarithmic ? "log " : "") + axis->label;
        *edits = edits->of.isEmpty() || edits->of == shows ? *edits : AxisEdits();
        edits->of = shows;
    }
    // Each panel has a quantity of its own, so no one edit suits all their y axes.
    holding.y = figure.panels.empty() ? holding.y : AxisEdits();
    return holding;
}

const Settings& editSettings() {
    const auto declare = [](const char* flag, const char* valueName, const std::string& help) {
        return AnySetting{.flag = flag,
                          .valueName = valueName,
                          .help = help,
                          .scope = Scope::Edit,
                          .validate = [flag](const std::string& text) {
                              editsFrom({{flag, text}});
                          }};
    };
    static const std::array declared{
        declare("title", "TEXT", "The figure's title, as plain text"),
        declare("xlabel", "TEXT", "The label of its x axis"),
        declare("ylabel", "TEXT", "The label of its y axis"),
        declare("xlim", "A:B", "The range of its x axis"),
        declare("ylim", "A:B", "The range of its y axis"),
        declare("xscale", "linear|log", "The scale of its x axis"),
        declare("yscale", "linear|log", "The scale of its y axis"),
        declare("legend", "PLACE",
                listNames(kLegendPlaces) + " (default: where it covers nothing)"),
        declare("hide", "NAME,...",
                "Curves or sets of points to leave out, such as L=16 or fit_power"),
        declare("grid", "", "Draw a grid"),
        declare("markup", "",
                "In your titles, labels and names, let x_a and x^{a+b} be a subscript and a power"),
        declare("no-fit-marks", "", "Leave “(poor fit)” out of the legend")};
    static const Settings all = [] {
        Settings addresses;
        for (const AnySetting& each : declared) {
            addresses.push_back(&each);
        }
        return addresses;
    }();
    return all;
}

void giveEditsTo(std::string_view figure, View& view) {
    for (const AnySetting* edit : editSettings()) {
        if (view.contains(edit->flag)) {
            view[fmt::format("{}:{}", figure, edit->flag)] = view.at(edit->flag);
            view.erase(fmt::format("{}:{}of", figure, edit->flag.front()));
        }
    }
}

View withEdits(View view, const std::string& figure, const FigureEdits& edits) {
    std::erase_if(view, [&](const auto& flag) { return flag.first.starts_with(figure + ':'); });
    for (const auto& [flag, value] : edits.flags()) {
        view[fmt::format("{}:{}", figure, flag)] = value;
    }
    return view;
}

FigureEdits editsOf(const View& view, std::string_view figure) {
    std::string prefix(figure);
    prefix += ':';
    View own;
    for (const auto& [flag, value] : view) {
        if (flag.starts_with(prefix)) {
            own[flag.substr(prefix.size())] = value;
        }
    }
    return editsFrom(own);
}

Figure edited(Figure figure, const FigureEdits& edits) {
    const FigureEdits holding = edits.on(figure);
    const auto hidesAnyOf = [&](const QStringList& names) {
        return std::any_of(names.begin(), names.end(),
                           [&](const QString& name) { return holding.hidden.contains(name); });
    };
    const auto isHidden = [&](const Series& series) {
        return hidesAnyOf(series.names + QStringList(nameOf(series)));
    };
    if (!holding.hidden.empty()) {
        fitToShown(figure, isHidden);
    }
    FigureAxis x = editedAxis(figure, figure.x, holding.x, &DataPoint::x);
    FigureAxis y = editedAxis(figure, figure.y, holding.y, &DataPoint::y);
    if (holding.isZoomed() && figure.closeUp) {
        std::string name = figure.name;
        figure = figure.closeUp(x.range(), y.range());
        figure.name = std::move(name);
    }
    const auto labelOr = [&](const std::optional<QString>& text, const QString& own) {
        return text ? labelFor(*text, figure, holding.markup) : own;
    };
    x.label = labelOr(holding.x.label, x.label);
    y.label = labelOr(holding.y.label, y.label);
    figure.title = labelOr(holding.title, holding.markup ? withMarkup(figure.title) : figure.title);
    figure.x = x;
    figure.y = y;
    figure.legend = holding.legend.value_or(figure.legend);
    figure.grid = holding.grid;
    for (Series& series : figure.series) {
        series.hidden = isHidden(series);
        series.points.resize(series.hidden ? 0 : series.points.size());
        if (holding.markup || holding.hidesFitMarks) {
            series.names = series.names.empty() ? QStringList(nameOf(series)) : series.names;
            series.label.remove(holding.hidesFitMarks ? kPoorFitMark : "");
            series.label = holding.markup ? withMarkup(series.label) : series.label;
        }
    }
    std::erase_if(figure.areas, [&](const Area& area) { return hidesAnyOf(area.names); });
    for (Figure& panel : figure.panels) {
        panel = edited(std::move(panel), {.hidden = holding.hidden, .grid = holding.grid});
        panel.x = figure.x;
        if (holding.x.range) {
            fitToRangeOfX(panel);
        }
    }
    return figure;
}

void requirePossible(const FigureEdits& edits, const Figure& figure) {
    if (const AxisEdits& y = edits.y;
        !figure.panels.empty() && (y.range || y.label || y.logarithmic)) {
        throw InputError(y.range   ? "ylim"
                         : y.label ? "ylabel"
                                   : "yscale",
                         "each panel has a y axis of its own; to change one, export its quantity "
                         "with --figure curve");
    }
    const FigureEdits holding = edits.on(figure);
    for (const auto& [name, own, axis] :
         {std::tuple('x', &holding.x, &figure.x), {'y', &holding.y, &figure.y}}) {
        if (figure.isMap && own->logarithmic == true) {
            throw InputError(fmt::format("{}scale", name), "this figure's axes are always linear");
        }
        if (own->range && own->range->first <= 0 && own->logarithmic.value_or(axis->logarithmic)) {
            throw InputError(
                fmt::format("{}lim", name),
                fmt::format(
                    "the {} axis is logarithmic: begin its range above 0, or make its scale linear",
                    name));
        }
    }
}

QString nameFor(const QString& text) {
    static const QRegularExpression gaps("[\\s,]");
    const QString name = QString(text).remove(gaps);
    // A number alone is short for a size.
    return name.toInt() > 0 ? '#' + name : name;
}

QString nameOf(const Series& series) {
    return series.names.empty() ? nameFor(plainText(series.label)) : series.names.front();
}

std::set<QString> namesIn(const Figure& figure) {
    std::set<QString> names;
    for (const Series& series : figure.series) {
        names.insert(series.names.begin(), series.names.end());
        names.insert(nameOf(series));
    }
    for (const Figure& panel : figure.panels) {
        names.merge(namesIn(panel));
    }
    names.erase("");
    return names;
}

} // namespace clusterflip
