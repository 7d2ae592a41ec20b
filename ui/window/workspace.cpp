#include "window/workspace.h"

#include "diagram/phase_panel.h"
#include "panels/cluster_panel.h"
#include "panels/collapse_panel.h"
#include "panels/compare_panel.h"
#include "panels/controls.h"
#include "panels/energy_panel.h"
#include "panels/lattice_panel.h"
#include "panels/model_bar.h"
#include "panels/scaling_panel.h"
#include "panels/study_panel.h"
#include "panels/variant_bar.h"
#include "teach/lesson_strip.h"
#include "teach/stepper.h"

#include <QAction>
#include <QApplication>
#include <QScreen>
#include <QSplitter>
#include <QTabWidget>
#include <QToolButton>
#include <QVBoxLayout>

namespace clusterflip {
namespace {

QToolButton* buttonFor(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setObjectName(action->objectName());
    button->setMinimumWidth(button->fontMetrics().horizontalAdvance("Pause") + 20);
    return button;
}

/// The first takes the spare room.
QWidget* stacked(QWidget* first, QWidget* second) {
    auto* both = new QWidget;
    auto* column = new QVBoxLayout(both);
    column->setContentsMargins({});
    column->addWidget(first, 1);
    column->addWidget(second);
    return both;
}

} // namespace

Workspace::Workspace(Controller& controller, Renderer renderer)
    : controller_(controller), lessons_(new LessonStrip),
      lattice_(new LatticePanel(controller, renderer)), stepper_(new Stepper(controller)),
      tabs_(new QTabWidget), study_(new StudyPanel(controller)), left_(stacked(lattice_, stepper_)),
      right_(stacked(tabs_, study_)) {
    makeTabs();
    auto* variants = new VariantBar(controller);
    auto* row = new QWidget;
    topRow_ = rowOf({new ModelBar(controller), buttonFor(variants->toggle()), nullptr});
    row->setLayout(topRow_);
    topRows_ = stacked(row, variants);

    stepper_->hide();
    connect(stepper_, &Stepper::activeChanged, this,
            [this](bool active) { showEither(lattice_, stepper_, active); });
    connect(lessons_, &LessonStrip::setUpAsked, this, [this](const LessonStep& step) {
        controller_.startAfresh(step.parameters, [this, setup = step.setup] {
            controller_.setRunning(true);
            showPanels(Panels::All);
            take(setup);
        });
    });

    connect(lessons_, &LessonStrip::openChanged, this,
            [this](bool open) { controller_.repose().setWatching(lessons_, open); });

    auto* halves = new QSplitter;
    halves->setChildrenCollapsible(false);
    halves->setHandleWidth(10);
    halves->addWidget(left_);
    halves->addWidget(right_);
    // Only the ratio counts. It leaves the lattice about square on a 16:9 screen.
    halves->setSizes({4250, 5750});
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(10, 6, 10, 2);
    column->addWidget(topRows_);
    column->addWidget(lessons_);
    column->addWidget(halves, 1);
}

void Workspace::makeTabs() {
    tabs_->setObjectName("Figures");
    tabs_->addTab(new CollapsePanel(controller_), "&Collapse");
    tabs_->addTab(new ScalingPanel(controller_), "Scalin&g");
    tabs_->addTab(new PhasePanel(controller_), "Ashkin–Teller &phases");
    tabs_->addTab(new EnergyPanel(controller_), "&Energy");
    tabs_->addTab(new ClusterPanel(controller_), "Clus&ters");
    tabs_->addTab(new ComparePanel(controller_), "Comp&are");
}

FigurePanel& Workspace::panel(int index) const {
    return *static_cast<FigurePanel*>(tabs_->widget(index));
}

LatticeView& Workspace::latticeView() const {
    return lattice_->view();
}

ResultsTable& Workspace::table() const {
    return study_->table();
}

void Workspace::addButtons(const QList<QAction*>& actions) {
    for (int index = 0; QAction * action : actions) {
        topRow_->insertWidget(index++, buttonFor(action));
    }
}

void Workspace::take(const Setup& setup) {
    stepper_->finish();
    controller_.lattice().setSettings(setup.display);
    for (int index = 0; index < tabs_->count(); ++index) {
        panel(index).take(setup);
        if (const auto names = panel(index).figures();
            std::find(names.begin(), names.end(), setup.figure) != names.end()) {
            tabs_->setCurrentIndex(index);
        }
    }
    if (setup.quench) {
        controller_.quench();
    }
    if (setup.stepping) {
        stepper_->forward();
    }
}

void Workspace::showPanels(Panels panels) {
    panels_ = panels;
    left_->setVisible(panels == Panels::All || panels == Panels::Lattice);
    right_->setVisible(panels != Panels::Lattice);
    tabs_->setVisible(panels != Panels::Results);
    study_->setVisible(panels != Panels::Figure);
}

void Workspace::setPresenting(bool presenting) {
    controller_.repose().setWatching(this, presenting);
    for (QWidget* row : {topRows_, lattice_->settingsRow(), study_->settingsRow()}) {
        row->setHidden(presenting);
    }
    // As large as leaves room for the panels.
    constexpr QSizeF kRoomNeeded(1000, 570);
    const QSize room = screen()->size();
    QFont type = QApplication::font();
    type.setPointSizeF(type.pointSizeF() *
                       std::clamp(std::min(room.width() / kRoomNeeded.width(),
                                           room.height() / kRoomNeeded.height()),
                                  1.0, 3.0));
    setFont(presenting ? type : QFont());
}

FigureInputs Workspace::figureInputs() const {
    FigureInputs inputs{.study = controller_.study(),
                        .scan = controller_.scan(),
                        .imports = controller_.imports(),
                        .lattice = controller_.lattice().picture()};
    if (controller_.rival().active()) {
        inputs.rival = controller_.rival().study();
    }
    for (int index = 0; index < tabs_->count(); ++index) {
        panel(index).fillIn(inputs.options);
    }
    return inputs;
}

std::string_view Workspace::inSight() const {
    return panels_ == Panels::Lattice   ? "lattice"
           : panels_ == Panels::Results ? "results"
                                        : panel(tabs_->currentIndex()).figures().front();
}

} // namespace clusterflip
