#include "figure/ticks.h"

#include <algorithm>
#include <cmath>
#include <initializer_list>

namespace clusterflip {
namespace {

constexpr double kSlack = 1e-9;

double roundUpAmong(double value, std::initializer_list<double> mantissas) {
    const double decade = std::pow(10, std::floor(std::log10(value)));
    for (const double mantissa : mantissas) {
        if (mantissa * decade >= value * (1 - kSlack)) {
            return mantissa * decade;
        }
    }
    return 10 * decade;
}

Tick tickAt(double value) {
    return {value, QString::number(value + 0.0, 'g', 8).replace('-', u'−')};
}

/// 2·10⁻⁵, where the plain number would be long.
Tick tickAt(double mantissa, int power) {
    Tick tick = tickAt(mantissa * std::pow(10, power));
    if (power < -3 || power > 4) {
        tick.label = mantissa == 1 ? "10" : QString("%1·10").arg(mantissa);
        for (const QChar digit : QString::number(power)) {
            tick.label +=
                digit == '-' ? QChar(u'⁻') : QStringView(u"⁰¹²³⁴⁵⁶⁷⁸⁹")[digit.digitValue()];
        }
    }
    return tick;
}

std::vector<Tick> chosenTicks(const FigureAxis& axis, int wanted) {
    const auto along = [&](double value) { return axis.logarithmic ? std::log(value) : value; };
    const double leastGap = (along(axis.max) - along(axis.min)) / (1.7 * wanted);
    std::vector<Tick> ticks;
    for (const double value : axis.ticks) {
        if (ticks.empty() || along(value) - along(ticks.back().value) >= leastGap) {
            ticks.push_back(tickAt(value));
        }
    }
    return ticks;
}

std::vector<Tick> linearTicks(const FigureAxis& axis, int wanted) {
    const double step = roundUpAmong((axis.max - axis.min) / wanted, {1, 2, 5});
    std::vector<Tick> ticks;
    for (double i = std::ceil(axis.min / step - kSlack); i <= axis.max / step + kSlack; ++i) {
        ticks.push_back(tickAt(i * step));
    }
    return ticks;
}

std::vector<Tick> logarithmicTicks(const FigureAxis& axis, int wanted) {
    const bool roomBetweenDecades = 3 * std::log10(axis.max / axis.min) <= wanted + 1;
    const double decadesATick = std::ceil(std::log10(axis.max / axis.min) / (wanted + 1));
    std::vector<Tick> ticks;
    for (double power = std::floor(std::log10(axis.min)); power <= std::log10(axis.max); ++power) {
        for (const double mantissa : {1, 2, 5}) {
            const double value = mantissa * std::pow(10, power);
            if ((roomBetweenDecades || (mantissa == 1 && std::fmod(power, decadesATick) == 0)) &&
                value >= axis.min * (1 - kSlack) && value <= axis.max * (1 + kSlack)) {
                ticks.push_back(tickAt(mantissa, static_cast<int>(power)));
            }
        }
    }
    return ticks;
}

} // namespace

std::vector<Tick> ticksOf(const FigureAxis& axis, int wanted) {
    if (!axis.ticks.empty()) {
        return chosenTicks(axis, wanted);
    }
    constexpr double kHoldsTwoTicks = 4.9;
    return axis.logarithmic && axis.max > kHoldsTwoTicks * axis.min ? logarithmicTicks(axis, wanted)
                                                                    : linearTicks(axis, wanted);
}

FigureAxis axisAround(const QString& label, double low, double high, bool logarithmic) {
    if (logarithmic) {
        return {label, 1 / roundUp(1.02 / low), roundUp(1.02 * high), true};
    }
    const double span = std::max({high - low, 1e-4 * std::abs(high), 1e-9});
    const double step = roundUpAmong(span / 12, {1, 2, 5});
    return {label, step * std::floor(low / step - 0.1), step * std::ceil(high / step + 0.1)};
}

double roundUp(double value) {
    return roundUpAmong(value, {1, 1.5, 2, 2.5, 3, 4, 5, 6, 8});
}

} // namespace clusterflip
