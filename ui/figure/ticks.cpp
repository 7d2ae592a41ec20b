#include "figure/ticks.h"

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
    std::vector<Tick> ticks;
    for (double power = std::floor(std::log10(axis.min)); power <= std::log10(axis.max); ++power) {
        for (const double mantissa : {1, 2, 5}) {
            const double value = mantissa * std::pow(10, power);
            if ((mantissa == 1 || roomBetweenDecades) && value >= axis.min * (1 - kSlack) &&
                value <= axis.max * (1 + kSlack)) {
                ticks.push_back(tickAt(value));
            }
        }
    }
    return ticks;
}

} // namespace

std::vector<Tick> ticksOf(const FigureAxis& axis, int wanted) {
    return axis.logarithmic ? logarithmicTicks(axis, wanted) : linearTicks(axis, wanted);
}

double roundUp(double value) {
    return roundUpAmong(value, {1, 1.5, 2, 2.5, 3, 4, 5, 6, 8});
}

} // namespace clusterflip
