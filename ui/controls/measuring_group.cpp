#include "controls/measuring_group.h"

#include "controls/parameter_field.h"
#include "controls/pieces.h"
#include "model/number_text.h"

#include <QComboBox>

#include <algorithm>

namespace clusterflip {
namespace {

QString describeStop(const StopRule& stop) {
    QStringList parts;
    if (stop.sweeps) {
        parts << QString("%1 sweeps").arg(*stop.sweeps);
    }
    if (stop.taus) {
        parts << QString("%1 τ").arg(*stop.taus);
    }
    if (stop.seconds) {
        parts << QString("%1 s").arg(*stop.seconds);
    }
    return parts.join(" or ");
}

} // namespace

MeasuringGroup::MeasuringGroup(Controller& controller)
    : SettingsGroup("Measuring"),
      controller_(controller), stopRules_{{.taus = 1e4}, {.taus = 1e5}, {.taus = 1e6}, {}} {
    sizes_ =
        new ParameterField(controller, "Sizes",
                           "The lattice sizes L to measure, separated by commas. If you remove a "
                           "size and add it again, its data come back.",
                           "16, 32, 64, 128, 256", [this](const std::string& text) {
                               alter([&](Parameters& to) { to.sizes = parseIntSet(text, "L"); });
                           });
    seed_ = new ParameterField(
        controller, "Seed",
        "Chooses the random numbers. The same seed always gives the same results.", "000000000",
        [this](const std::string& text) {
            alter(
                [&](Parameters& to) { to.recipe = withSeed(to.recipe, parseSeed(text, "seed")); });
        });

    length_ = choice("Run length",
                     "How long each size is measured, in units of its own autocorrelation time "
                     "τ_int. If you choose a greater length, the run continues and keeps its data.",
                     {"10⁴ τ", "10⁵ τ", "10⁶ τ", "no limit"}, [this](int index) {
                         attempt([&](Parameters& to) { to.stop = stopRules_[index]; });
                     });
    start_ = choice("Start",
                    "How the spins are set when a simulation begins. Near a first-order transition "
                    "a simulation can stay in the phase that it starts in, so it is then checked "
                    "against one that starts in the other phase.",
                    {"in the stable phase", "ordered", "disordered"}, [this](int index) {
                        attempt([&](Parameters& to) { to.recipe.start = kStarts.at(index).value; });
                    });
    addRow("Sizes", sizes_);
    addRow("Length", length_);
    addRow("Seed", seed_);
    addRow("Start", start_);
    connect(&controller, &Controller::parametersChanged, this, &MeasuringGroup::refresh);
    refresh();
}

void MeasuringGroup::attempt(const std::function<void(Parameters&)>& change) {
    if (!controller_.attempt([&] { alter(change); })) {
        refresh();
    }
}

void MeasuringGroup::alter(const std::function<void(Parameters&)>& change) {
    Parameters changed = controller_.parameters();
    change(changed);
    controller_.setParameters(changed);
}

void MeasuringGroup::refresh() {
    const Parameters& parameters = controller_.parameters();
    QStringList sizes;
    for (const int L : parameters.sizes) {
        sizes << QString::number(L);
    }
    sizes_->showValue(sizes.join(", "));
    start_->setCurrentIndex(static_cast<int>(parameters.recipe.start));
    seed_->showValue(QString::number(parameters.recipe.seed));
    if (std::find(stopRules_.begin(), stopRules_.end(), parameters.stop) == stopRules_.end()) {
        stopRules_.push_back(parameters.stop);
        length_->addItem(describeStop(parameters.stop));
    }
    length_->setCurrentIndex(static_cast<int>(
        std::find(stopRules_.begin(), stopRules_.end(), parameters.stop) - stopRules_.begin()));
}

} // namespace clusterflip
