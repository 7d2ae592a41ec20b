#include "tabs/field_tab.h"

#include "chart/figure_view.h"
#include "controls/field_control.h"
#include "controls/pieces.h"
#include "controls/readout.h"
#include "figure/field_figures.h"
#include "report/estimate_text.h"
#include "style/rich_text.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QEvent>

namespace clusterflip {
namespace {

QString describeEquilibrium(const StudySnapshot& study) {
    const Model& model = study.parameters.recipe.model;
    if (fieldOf(model) == 0) {
        return std::holds_alternative<Potts>(model)
                   ? "This is the lattice on show. Give it a field, and watch it answer."
                   : "";
    }
    const SizeResult& largest = *study.sizes.back().result;
    return QString("Held at B = %1, the measuring chains give ⟨m⟩ = %2 at L = %3.")
        .arg(fieldOf(model))
        .arg(toQt(formatEstimate(largest["magnetisation_signed"])))
        .arg(largest.L);
}

} // namespace

FieldTab::FieldTab(Controller& controller)
    : FigureTab(controller),
      view_(new FigureView("Field plot",
                           "The magnetisation of the lattice on show, sweep by sweep. Where it "
                           "lags behind the field, the chain is out of equilibrium.")),
      equilibrium_(new Readout("Field readout",
                               "The measuring chains always have the field as it is set.")) {
    drive_ = choice("Drive",
                    "What the field of the lattice on show does. It can go from B to −B and back "
                    "every 400 sweeps, steadily or in jumps. For q > 2 it goes to 0 and back.",
                    {"steady", "ramp", "flip"}, [this](int index) { chooseDrive(Drive{index}); });
    axis_ = new EitherOr("trace", "loop", "The magnetisation against time, or against the field.",
                         [this](bool second) {
                             againstField_ = second;
                             refresh();
                         });
    controlsAbove(this, {new FieldControl(controller, "Field to turn"), drive_, nullptr, axis_},
                  rowOf({view_}))
        ->addWidget(equilibrium_);
    connect(&controller.lattice(), &LatticeFeed::pictureReady, this, &FieldTab::refresh);
    connect(&controller.lattice(), &LatticeFeed::settingsChanged, this, [this, &controller] {
        drive_->setCurrentIndex(static_cast<int>(controller.lattice().settings().drive));
    });
    connect(&controller, &Controller::studyChanged, this, [this, &controller] {
        equilibrium_->setText(richText(describeEquilibrium(controller.study())));
    });
}

std::vector<std::string_view> FieldTab::figures() const {
    using Names = std::vector<std::string_view>;
    return againstField_ ? Names{"hysteresis", "magnetisation"}
                         : Names{"magnetisation", "hysteresis"};
}

void FieldTab::take(const Setup& setup) {
    againstField_ = setup.figure == "hysteresis";
    axis_->set(againstField_);
    refresh();
}

bool FieldTab::event(QEvent* event) {
    if (event->type() == QEvent::Show || event->type() == QEvent::Hide) {
        controller().idle().setWatching(this, event->type() == QEvent::Show);
    }
    return FigureTab::event(event);
}

void FieldTab::chooseDrive(Drive drive) {
    DisplaySettings settings = controller().lattice().settings();
    settings.drive = drive;
    controller().lattice().setSettings(settings);
    if (drive != Drive::Steady) {
        emit controller().notice(
            fieldOf(controller().parameters().recipe.model) == 0
                ? "Now set B: it says how far the field goes."
                : "A cycle takes 400 sweeps. The slider under the lattice sets their pace.");
    }
}

void FieldTab::redraw() {
    if (const PicturePtr& picture = controller().lattice().picture()) {
        view_->setFigure((againstField_ ? hysteresisFigure : magnetisationFigure)(
            controller().parameters().recipe, *picture));
    }
}

} // namespace clusterflip
