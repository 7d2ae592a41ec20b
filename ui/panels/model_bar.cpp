#include "panels/model_bar.h"

#include "model/input_error.h"
#include "model/number_text.h"
#include "model/presets.h"
#include "panels/controls.h"
#include "panels/parameter_field.h"
#include "style/rich_text.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QSlider>

#include <algorithm>

namespace clusterflip {
namespace {

const QString kCouplingSample = "-0.000000";

/// The slider counts T/T_c in these steps.
constexpr int kStepsPerUnit = 100;

/// Infinite at J = 0.
double relativeTemperature(const Potts& potts) {
    return criticalPottsCoupling(potts.q) / potts.J;
}

void setStates(Potts& potts, const std::string& text) {
    const double temperature = relativeTemperature(potts);
    potts.q = parseInt(text, "q");
    potts.J = criticalPottsCoupling(potts.q) / temperature;
}

void setTemperature(Potts& potts, const std::string& text) {
    const double temperature = parseReal(text, "T");
    if (temperature <= 0) {
        throw InputError("T", "T/T_c must be more than 0");
    }
    potts.J = criticalPottsCoupling(potts.q) / temperature;
}

} // namespace

ModelBar::ModelBar(Controller& controller)
    : controller_(controller), potts_(std::get<Potts>(presetNamed("ising").model)),
      ashkinTeller_(std::get<AshkinTeller>(presetNamed("zf").model)) {
    QStringList titles;
    for (const Preset& preset : presets()) {
        titles << toQt(preset.title);
    }
    preset_ = choice("Preset", "A critical point.", titles,
                     [this](int index) { choose(presets()[index].model); });
    preset_->setPlaceholderText("Choose a preset");
    kind_ =
        choice("Model", "Potts: q states a site. Ashkin–Teller: two coupled Ising spins, σ and τ.",
               {"Potts", "Ashkin–Teller"},
               [this](int index) { choose(index == 0 ? Model(potts_) : Model(ashkinTeller_)); });
    pottsControls_ = makePottsControls();
    ashkinTellerControls_ = makeAshkinTellerControls();
    algorithm_ = choice("Algorithm", "All give the same averages, but not the same τ_int.", {},
                        [this](int index) { chooseAlgorithm(index); });
    setLayout(rowOf({preset_, kind_, pottsControls_, ashkinTellerControls_, algorithm_}));
    connect(&controller, &Controller::parametersChanged, this, &ModelBar::refresh);
    refresh();
}

template <typename Kind, typename Alter>
ParameterField* ModelBar::field(const QString& name, const QString& tip, const QString& sample,
                                Alter alter) {
    return new ParameterField(
        controller_, name, tip, sample, [this, alter](const std::string& text) {
            // A field also commits on losing focus, as when the other kind of model has hidden it.
            if (const Kind* present = std::get_if<Kind>(&controller_.parameters().recipe.model)) {
                Kind altered = *present;
                alter(altered, text);
                controller_.setModel(altered);
            }
        });
}

QWidget* ModelBar::makePottsControls() {
    q_ = field<Potts>("q",
                      "States a site, 2 to 256; q = 2 is the Ising model. T/T_c stays as it is.",
                      "000", setStates);
    pottsJ_ = field<Potts>(
        "Potts J", "A pair of equal neighbours has the weight exp(J).", kCouplingSample,
        [](Potts& potts, const std::string& text) { potts.J = parseReal(text, "J"); });
    const QString temperatureTip =
        "Temperature over that of the transition, which is ln(1 + √q) / J.";
    temperature_ = field<Potts>("Temperature", temperatureTip, "0.000000", setTemperature);

    temperatureSlider_ = new QSlider(Qt::Horizontal);
    describe(temperatureSlider_, "Temperature slider", temperatureTip);
    temperatureSlider_->setRange(kStepsPerUnit / 2, 3 * kStepsPerUnit / 2);
    temperatureSlider_->setPageStep(kStepsPerUnit / 20);
    temperatureSlider_->setTickInterval(kStepsPerUnit / 2);
    temperatureSlider_->setTickPosition(QSlider::TicksBelow);
    temperatureSlider_->setMinimumWidth(kStepsPerUnit + 20);
    connect(temperatureSlider_, &QSlider::valueChanged, this, [this](int steps) {
        const double temperature = static_cast<double>(steps) / kStepsPerUnit;
        choose(Potts{potts_.q, criticalPottsCoupling(potts_.q) / temperature});
    });

    auto* controls = new QWidget;
    controls->setLayout(rowOf({captioned("q", q_), captioned("J", pottsJ_),
                               captioned("T/T_c", temperature_), temperatureSlider_}));
    return controls;
}

QWidget* ModelBar::makeAshkinTellerControls() {
    J_ = field<AshkinTeller>("J", "Coupling of σ. While J′ = J, J′ follows it.", kCouplingSample,
                             [](AshkinTeller& at, const std::string& text) {
                                 const bool symmetric = at.J == at.Jp;
                                 at.J = parseReal(text, "J");
                                 at.Jp = symmetric ? at.J : at.Jp;
                             });
    Jp_ = field<AshkinTeller>(
        "J′", "Coupling of τ.", kCouplingSample,
        [](AshkinTeller& at, const std::string& text) { at.Jp = parseReal(text, "Jp"); });
    K_ = field<AshkinTeller>(
        "K", "Coupling of the product στ.", kCouplingSample,
        [](AshkinTeller& at, const std::string& text) { at.K = parseReal(text, "K"); });
    auto* controls = new QWidget;
    controls->setLayout(rowOf({captioned("J", J_), captioned("J′", Jp_), captioned("K", K_)}));
    return controls;
}

void ModelBar::choose(const Model& model) {
    if (!controller_.attempt([&] { controller_.setModel(model); })) {
        refresh();
    }
}

void ModelBar::chooseAlgorithm(int index) {
    Parameters changed = controller_.parameters();
    changed.recipe.algorithm = &algorithms()[algorithm_->itemData(index).toInt()];
    if (!controller_.attempt([&] { controller_.setParameters(changed); })) {
        refresh();
    }
}

/// Lists those for this kind of model, even where its present couplings rule one out: choosing that
/// one then says why.
void ModelBar::refreshAlgorithms() {
    const Recipe& recipe = controller_.parameters().recipe;
    const Model uncoupled =
        std::holds_alternative<Potts>(recipe.model) ? Model(Potts{}) : Model(AshkinTeller{});
    algorithm_->clear();
    for (int index = 0; const Algorithm& algorithm : algorithms()) {
        if (!algorithm.objection(uncoupled)) {
            algorithm_->addItem(toQt(algorithm.title), index);
        }
        ++index;
    }
    algorithm_->setCurrentText(toQt(recipe.algorithm->title));
}

void ModelBar::refresh() {
    refreshAlgorithms();
    const Model& model = controller_.parameters().recipe.model;
    const Preset* preset = presetFor(model);
    preset_->setCurrentIndex(preset != nullptr ? static_cast<int>(preset - presets().data()) : -1);
    const bool isPotts = std::holds_alternative<Potts>(model);
    kind_->setCurrentIndex(isPotts ? 0 : 1);
    // Hide first, or for a moment the window would need room for both.
    (isPotts ? ashkinTellerControls_ : pottsControls_)->hide();
    (isPotts ? pottsControls_ : ashkinTellerControls_)->show();
    if (isPotts) {
        potts_ = std::get<Potts>(model);
        const double temperature = relativeTemperature(potts_);
        q_->showValue(potts_.q);
        pottsJ_->showValue(potts_.J);
        temperature_->showValue(potts_.J > 0 ? QString::number(temperature, 'g', 6) : "∞");
        const QSignalBlocker quiet(temperatureSlider_);
        temperatureSlider_->setValue(qRound(std::min(temperature, 2.0) * kStepsPerUnit));
    } else {
        ashkinTeller_ = std::get<AshkinTeller>(model);
        J_->showValue(ashkinTeller_.J);
        Jp_->showValue(ashkinTeller_.Jp);
        K_->showValue(ashkinTeller_.K);
    }
}

} // namespace clusterflip
