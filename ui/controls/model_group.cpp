#include "controls/model_group.h"

#include "controls/field_control.h"
#include "controls/model_field.h"
#include "controls/pieces.h"
#include "figure/line_plot.h"
#include "model/number_text.h"
#include "model/presets.h"
#include "style/rich_text.h"

#include <QCheckBox>
#include <QComboBox>

#include <cmath>

namespace clusterflip {
namespace {

/// A critical model stays critical, if a J is known that makes it so.
Model stayingCritical(const Model& before, const Model& altered) {
    validate(altered);
    const bool wasCritical =
        std::abs(factsOf(before)->relativeTemperature().value_or(0) - 1) < 1e-9;
    const std::optional<double> J = factsOf(altered)->usualCoupling(false);
    return wasCritical && J ? withCoupling(altered, *J) : altered;
}

} // namespace

ModelGroup::ModelGroup(Controller& controller) : SettingsGroup("Model"), controller_(controller) {
    addPresets();
    addRowFor("q", "States q", q_ = stateCountField(controller));
    temperature_ = new ParameterField(controller, "Temperature",
                                      "The temperature, divided by that of the transition with no "
                                      "field. Below 1 the spins order.",
                                      kCouplingSample, [&controller](const std::string& text) {
                                          controller.setModel(
                                              factsOf(controller.parameters().recipe.model)
                                                  ->atRelativeTemperature(parseReal(text, "T")));
                                      });
    addRow("T/T_c", temperature_);
    addRowFor("field", "Field B", new FieldControl(controller, "Field", {}));
    dimension_ = choice("Dimension",
                        "The view shows one plane. Beyond two dimensions, only the Ising model's "
                        "critical coupling is known.",
                        {"2", "3", "4"}, [this](int index) {
                            choose([&] {
                                return keepingTemperature(
                                    controller_.parameters().recipe.model,
                                    modelWith(controller_, "dim", std::to_string(2 + index)));
                            });
                        });
    addRowFor("dim", "Dimension", dimension_);
    addDisorder();
    connect(&controller, &Controller::parametersChanged, this, &ModelGroup::refresh);
    connect(&controller, &Controller::viewChanged, this,
            [this, hidden = hidesExactValues(controller.view())]() mutable {
                if (const bool now = hidesExactValues(controller_.view());
                    std::exchange(hidden, now) != now) {
                    refresh();
                }
            });
    refresh();
}

void ModelGroup::addPresets() {
    preset_ =
        choice("Preset",
               "Sets a model at its critical point. Four are points of the Ashkin–Teller model: "
               "DIs is two decoupled Ising models, ZF the Zamolodchikov–Fateev point and P the "
               "4-state Potts point; X2 lies between DIs and ZF.",
               {}, [this](int index) {
                   choose([&] {
                       return presetNamed(preset_->itemData(index).toString().toStdString()).model;
                   });
               });
    preset_->setPlaceholderText("Choose a preset");
    std::string_view kind;
    for (const Preset& preset : presets()) {
        if (const std::string_view next = factsOf(preset.model)->name();
            std::exchange(kind, next) != next && preset_->count() > 0) {
            preset_->insertSeparator(preset_->count());
        }
        preset_->addItem(toQt(preset.title), toQt(preset.name));
    }
    addRow("Preset", preset_);
}

void ModelGroup::addDisorder() {
    disordered_ = new QCheckBox("Random bonds");
    describe(
        disordered_, "Random bonds",
        "Gives a second coupling J₂ to a randomly chosen share of the bonds. If that is half of "
        "the bonds of a square lattice, the model is critical where (exp J − 1)(exp J₂ − 1) = q.");
    connect(disordered_, &QCheckBox::clicked, this, [this](bool on) {
        constexpr double kUsualContrast = 4;
        const Recipe recipe = controller_.parameters().recipe;
        const Disorder usual{.J2 = couplingOf(recipe.model) / kUsualContrast,
                             .seed = recipe.seed,
                             .samples = kUsualSamples};
        choose([&] {
            return keepingTemperature(
                recipe.model, withDisorder(recipe.model, on ? std::optional(usual) : std::nullopt));
        });
    });
    J2_ = modelField(controller_, "J2", "J₂",
                     "The second coupling. If the model is critical, changing J₂ also changes J, "
                     "so that it stays critical.",
                     kCouplingSample, stayingCritical);
    fraction_ = modelField(controller_, "fraction", "Fraction",
                           "The share of the bonds that have J₂, from 0 to 1.", kCouplingSample);
    bondSeed_ = modelField(controller_, "bond-seed", "Bond seed",
                           "The seed of the random numbers that decide which bonds have J₂.",
                           kCouplingSample);
    samples_ =
        modelField(controller_, "samples", "Placements",
                   "A placement is one random choice of the bonds that have J₂. Results are means "
                   "over this many placements, with errors from their scatter. The lattice on show "
                   "has the first one. With only one placement, nothing is fitted against L.",
                   kCouplingSample);
    addRowFor("q", {}, disordered_);
    addRow("J₂", J2_);
    addRow("Fraction", fraction_);
    addRow("Bond seed", bondSeed_);
    addRow("Placements", samples_);
}

void ModelGroup::addRowFor(const std::string& flag, const QString& caption, QWidget* control) {
    addRow(caption, control);
    flagsOfRows_.emplace_back(control, flag);
}

void ModelGroup::choose(const std::function<Model()>& make) {
    if (!controller_.attempt([&] { controller_.setModel(make()); })) {
        refresh();
    }
}

void ModelGroup::refresh() {
    const Recipe& recipe = controller_.parameters().recipe;
    const auto facts = factsOf(recipe.model);
    const Preset* preset = presetFor(recipe.model);
    preset_->setCurrentIndex(preset != nullptr ? preset_->findData(toQt(preset->name)) : -1);
    q_->showValue(stateCount(recipe.model));
    const std::optional<double> ratio = facts->relativeTemperature();
    temperature_->showValue(!ratio               ? "unknown"
                            : std::isinf(*ratio) ? "∞"
                                                 : QString::number(*ratio, 'g', 6));
    temperature_->setEnabled(ratio.has_value());
    // T and T/T_c together would give T_c away.
    showRow(temperature_, facts->temperature() && !hidesExactValues(controller_.view()));
    dimension_->setCurrentIndex(dimension(recipe.model) - 2);
    for (const auto& [control, flag] : flagsOfRows_) {
        showRow(control, runParameterNamed(flag).access.get({recipe}).has_value());
    }
    const std::optional<Disorder> disorder = disorderOf(recipe.model);
    disordered_->setChecked(disorder.has_value());
    for (QWidget* field : {J2_, fraction_, bondSeed_, samples_}) {
        showRow(field, disorder.has_value());
    }
    if (disorder) {
        J2_->showValue(disorder->J2);
        fraction_->showValue(disorder->fraction);
        bondSeed_->showValue(QString::number(disorder->seed));
        samples_->showValue(QString::number(disorder->samples));
    }
}

} // namespace clusterflip
