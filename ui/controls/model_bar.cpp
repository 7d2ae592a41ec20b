#include "controls/model_bar.h"

#include "controls/model_field.h"
#include "controls/pieces.h"
#include "controls/temperature_slider.h"
#include "figure/line_plot.h"
#include "model/number_text.h"
#include "model/presets.h"
#include "model/transition.h"
#include "style/rich_text.h"

#include <QComboBox>
#include <QHBoxLayout>

#include <QGuiApplication>
#include <QLabel>
#include <algorithm>
#include <cmath>
#include <fmt/format.h>

namespace clusterflip {
namespace {

/// The models in the order of their list.
enum ListedModel { ListedIsing, ListedPotts, ListedAntiferromagnet, ListedAshkinTeller };

ListedModel listedAs(const Model& model) {
    const auto* potts = std::get_if<Potts>(&model);
    return potts == nullptr   ? ListedAshkinTeller
           : potts->antiferro ? ListedAntiferromagnet
           : potts->q == 2    ? ListedIsing
                              : ListedPotts;
}

/// A field whose text alters the present model, which is a `Kind`, through `alter(model, text)`.
template <typename Kind, typename Alter>
ParameterField* couplingField(Controller& controller, const QString& name, const QString& tip,
                              const QString& sample, Alter alter) {
    return new ParameterField(
        controller, name, tip, sample, [&controller, alter](const std::string& text) {
            // A field also commits on losing focus, as when the other kind of model has hidden it.
            if (const Kind* present = std::get_if<Kind>(&controller.parameters().recipe.model)) {
                Kind altered = *present;
                alter(altered, text);
                controller.setModel(altered);
            }
        });
}

} // namespace

ModelBar::ModelBar(Controller& controller, QWidget* before, QWidget* after)
    : controller_(controller), potts_(std::get<Potts>(presetNamed("ising").model)),
      ashkinTeller_(std::get<AshkinTeller>(presetNamed("zf").model)) {
    kind_ = choice("Model",
                   "Ising: spins that are up or down. Potts: spins with q states. Antiferromagnet: "
                   "Ising spins that prefer to differ from their neighbours. Ashkin–Teller: two "
                   "coupled Ising spins, σ and τ.",
                   {"Ising", "Potts", "Antiferromagnet", "Ashkin–Teller"},
                   [this](int index) { chooseKind(index); });
    q_ = stateCountField(controller);
    temperatureRow_ = new QWidget;
    temperatureRow_->setLayout(rowOf({temperatureControls_ = makeTemperatureControls()}));
    ashkinTellerControls_ = makeAshkinTellerControls();
    algorithm_ =
        choice("Algorithm",
               "How the spins are updated. All algorithms give the same averages, but they differ "
               "in the autocorrelation time τ_int, and so in how long an independent sample takes.",
               {}, [this](int index) { chooseAlgorithm(index); });
    setWidgets({before, captioned("Model", kind_), captioned("q", q_), ashkinTellerControls_,
                captioned("Algorithm", algorithm_), nullptr, after});
    dragEnds_.setInterval(100);
    connect(&dragEnds_, &QTimer::timeout, this, &ModelBar::keepRowWhileDragging);
    connect(&controller, &Controller::parametersChanged, this, &ModelBar::refresh);
    connect(&controller, &Controller::viewChanged, this,
            [this,
             shown = std::pair(controller.units(), hidesExactValues(controller.view()))]() mutable {
                if (const std::pair now(controller_.units(), hidesExactValues(controller_.view()));
                    std::exchange(shown, now) != now) {
                    refresh();
                }
            });
    refresh();
}

QWidget* ModelBar::makeTemperatureControls() {
    pottsJ_ = couplingField<Potts>(
        controller_, "Potts J",
        "The coupling: a pair of equal neighbours has the weight exp(J), so a larger J is colder.",
        kCouplingSample,
        [](Potts& potts, const std::string& text) { potts.J = parseReal(text, "J"); });
    textbookT_ =
        couplingField<Potts>(controller_, "Textbook temperature",
                             "The temperature. It is 2/J for the Ising model, and 1/J for other q.",
                             kCouplingSample, [](Potts& potts, const std::string& text) {
                                 potts = atTextbookTemperature(potts, parseReal(text, "T"));
                             });
    relativeT_ = new QLabel;
    describe(relativeT_, "Relative temperature",
             "T_c is the temperature of the transition with no field.");
    relativeT_->setForegroundRole(QPalette::PlaceholderText);
    relativeT_->setAlignment(Qt::AlignRight);
    // The text changes during a drag, and must not move the slider.
    relativeT_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto* typed = new QVBoxLayout;
    typed->setSpacing(0);
    typed->addWidget(captioned("Coupling J", pottsJ_));
    typed->addWidget(captioned("Temperature T", textbookT_));
    typed->addWidget(relativeT_);
    typed->addStretch();
    auto* controls = new QWidget;
    auto* row = new QHBoxLayout(controls);
    row->setContentsMargins(12, 8, 12, 0);
    row->addLayout(typed);
    row->addWidget(new TemperatureSlider(controller_), 1);
    row->addStretch();
    return controls;
}

QWidget* ModelBar::makeAshkinTellerControls() {
    J_ = couplingField<AshkinTeller>(
        controller_, "J",
        "How strongly neighbouring spins σ tend to agree. If J′ equals J, changing J changes both.",
        kCouplingSample, [](AshkinTeller& at, const std::string& text) {
            const bool symmetric = at.J == at.Jp;
            at.J = parseReal(text, "J");
            at.Jp = symmetric ? at.J : at.Jp;
        });
    Jp_ = modelField(controller_, "Jp", "J′", "How strongly neighbouring spins τ tend to agree.",
                     kCouplingSample);
    K_ = modelField(controller_, "K", "K",
                    "How strongly the products στ of neighbours tend to agree. At 0, "
                    "σ and τ ignore each other.",
                    kCouplingSample);
    auto* controls = new QWidget;
    controls->setLayout(rowOf({captioned("J", J_), captioned("J′", Jp_), captioned("K", K_)}));
    return controls;
}

void ModelBar::chooseKind(int index) {
    const auto chosen = [&]() -> Model {
        if (index == ListedAshkinTeller) {
            return ashkinTeller_;
        }
        if (index == listedAs(potts_)) {
            return potts_;
        }
        Potts potts = potts_;
        potts.antiferro = index == ListedAntiferromagnet;
        potts.q = index == ListedPotts ? manyStates_ : 2;
        if (potts.antiferro) {
            potts.disorder.reset();
        }
        // Only two states can have a negative field.
        return keepingTemperature(
            potts_, potts.q == 2 ? Model(potts) : withField(potts, std::abs(fieldOf(potts))));
    };
    if (!controller_.attempt([&] { controller_.setModel(chosen()); })) {
        refresh();
    }
}

void ModelBar::listAlgorithms() {
    // Algorithms that the couplings rule out are listed too, so that choosing one can say why.
    const Recipe& recipe = controller_.parameters().recipe;
    const std::vector<const Algorithm*> all = algorithmsFor(recipe.model);
    algorithm_->clear();
    for (const bool local : {false, true}) {
        if (local) {
            algorithm_->insertSeparator(algorithm_->count());
        }
        for (int index = 0; index < std::ssize(all); ++index) {
            if (all[index]->isLocal == local) {
                algorithm_->addItem(toQt(all[index]->title), index);
            }
        }
    }
    algorithm_->setCurrentText(toQt(recipe.algorithm->title));
}

void ModelBar::chooseAlgorithm(int index) {
    Parameters changed = controller_.parameters();
    changed.recipe.algorithm =
        algorithmsFor(changed.recipe.model).at(algorithm_->itemData(index).toInt());
    if (!controller_.attempt([&] { controller_.setParameters(changed); })) {
        refresh();
    }
}

void ModelBar::showPotts(const Potts& potts) {
    const bool wasKnown = relativeTemperature(std::exchange(potts_, potts)).has_value();
    const std::optional<double> temperature = relativeTemperature(potts);
    manyStates_ = potts.q > 2 ? potts.q : manyStates_;
    q_->showValue(potts.q);
    pottsJ_->showValue(potts.J);
    textbookT_->showValue(potts.J == 0 ? "∞" : QString::number(textbookTemperature(potts), 'g', 6));
    const bool inTextbook = unitsFor(potts, controller_.units()) == Units::Textbook;
    showEither(pottsJ_->parentWidget(), textbookT_->parentWidget(), inTextbook);
    // T and T/T_c together would give T_c away.
    relativeT_->setText(
        hidesExactValues(controller_.view()) ? QString()
        : !temperature
            ? richText("T_c is unknown")
            : richText(toQt(fmt::format("T = {:.2f} T_c", *temperature)).replace("inf", "∞")));
    if (wasKnown && !temperature && isVisible()) {
        emit controller_.notice(
            QString("No critical coupling is known for this model: type the %1 that you want.")
                .arg(inTextbook ? "T" : "J"));
        // The focus moves only after the field that asked for this model has handled its Enter.
        QTimer::singleShot(0, this, [field = inTextbook ? textbookT_ : pottsJ_] {
            field->setFocus();
            field->selectAll();
        });
    }
}

void ModelBar::keepRowWhileDragging() {
    const bool drags =
        QGuiApplication::mouseButtons() != Qt::NoButton && temperatureRow_->isVisible();
    temperatureRow_->setMinimumHeight(drags ? temperatureRow_->height() : 0);
    drags ? dragEnds_.start() : dragEnds_.stop();
}

void ModelBar::refresh() {
    listAlgorithms();
    const Model& model = controller_.parameters().recipe.model;
    const bool isPotts = std::holds_alternative<Potts>(model);
    kind_->setCurrentIndex(listedAs(model));
    q_->parentWidget()->setVisible(listedAs(model) == ListedPotts);
    keepRowWhileDragging();
    showEither(ashkinTellerControls_, temperatureControls_, isPotts);
    if (isPotts) {
        showPotts(std::get<Potts>(model));
    } else {
        ashkinTeller_ = std::get<AshkinTeller>(model);
        J_->showValue(ashkinTeller_.J);
        Jp_->showValue(ashkinTeller_.Jp);
        K_->showValue(ashkinTeller_.K);
    }
}

} // namespace clusterflip
