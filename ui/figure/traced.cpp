#include "figure/traced.h"

#include "measure/order_gauge.h"
#include "measure/units.h"
#include "model/number_text.h"
#include "settings/view_settings.h"
#include "style/rich_text.h"

namespace clusterflip {
namespace {

constexpr std::array<NamedValue<Traced>, 2> kTraced{
    {{"energy", Traced::Energy}, {"magnetisation", Traced::Magnetisation}}};

bool hasSignedOrder(const Run& run) {
    return OrderGauge(run.parameters.recipe.model).isSigned();
}

} // namespace

const Setting<std::optional<int>> setting::kTraceL{
    unlessEmpty(parseInt),
    {.flag = "trace-L",
     .valueName = "L",
     .help = "The size that the figures trace and relaxation show (default: the smallest)",
     .inForce =
         [](const FigureInputs& in, const std::string& /*chosen*/) {
             return std::to_string(
                 in.shown.study().sizeOrSmallest(in.view[kTraceL].value_or(0)).result->L);
         },
     .check =
         [](const ViewState& view, const Parameters& run) {
             if (std::count(run.sizes.begin(), run.sizes.end(), view[kTraceL]) == 0) {
                 throw InputError("trace-L", "give one of the sizes in --L");
             }
         },
     .control = {Control::List, "Trace size", "L",
                 "The size whose chains are followed. At a first-order transition, small "
                 "sizes jump between the phases and large ones get stuck.",
                 [](const FigureInputs& in) {
                     return sizeChoices(in.shown.study().parameters.sizes);
                 }}}};

const Setting<Traced> setting::kTraceOf{
    oneOf(kTraced),
    {.flag = "trace-of",
     .valueName = "energy|magnetisation",
     .usual = "energy",
     .help = "The quantity that the figures trace and relaxation show",
     .control = {Control::Pair, "Trace of", "Follow",
                 "The energy per site, or the magnetisation. For an Ising model, the trace shows m "
                 "with its sign. For other models, it shows the magnitude of the order parameter.",
                 always({{"energy", "E"}, {"magnetisation", "m"}})}}};

std::string nameOf(Traced traced) {
    return std::string(nameIn(kTraced, traced));
}

Affine energyIn(const FigureInputs& in, const Run& run, std::span<const Run> runs) {
    Units units = in[setting::kUnits];
    for (const Run& each : runs) {
        units = unitsFor(each.parameters.recipe.model, units);
    }
    return InUnits("energy", units).conversion(run.parameters.recipe.model);
}

QString orderSizeLabel(const Model& model) {
    const OrderParameter order = leadingOrderOf(model);
    return order.layer == Layer::Whole && factsOf(model)->layers().size() == 1
               ? QString(order.staggered ? "staggered " : "") + "magnetisation |m|"
               : "magnetisation |m| of " + toQt(order.symbol);
}

QString orderLabel(std::span<const Run> runs) {
    QStringList labels;
    for (const Run& run : runs) {
        QString own = orderSizeLabel(run.parameters.recipe.model);
        labels << (hasSignedOrder(run) ? own.remove('|') : own);
    }
    labels.removeDuplicates();
    return labels.size() == 1                          ? labels.front()
           : std::ranges::any_of(runs, hasSignedOrder) ? "order parameter (signed for Ising)"
                                                       : "order parameter |m|";
}

FigureAxis orderAxis(std::span<const Run> runs) {
    return std::ranges::any_of(runs, hasSignedOrder) ? FigureAxis{orderLabel(runs), -1.08, 1.08}
                                                     : FigureAxis{orderLabel(runs), -0.04, 1.04};
}

} // namespace clusterflip
