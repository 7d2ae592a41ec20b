#include "window/workspace.h"

#include "chart/figure_view.h"
#include "controls/lattice_panel.h"
#include "controls/model_bar.h"
#include "controls/pieces.h"
#include "controls/remembered.h"
#include "controls/results_table.h"
#include "controls/run_list.h"
#include "controls/study_panel.h"
#include "controls/variant_bar.h"
#include "export/exportable.h"
#include "style/rich_text.h"
#include "tabs/collapse_tab.h"
#include "tabs/compare_tab.h"
#include "tabs/curves_tab.h"
#include "tabs/energy_tab.h"
#include "tabs/phase_tab.h"
#include "tabs/plain_tab.h"
#include "tabs/scaling_tab.h"
#include "teach/lesson_strip.h"
#include "teach/stepper.h"

#include <QAction>
#include <QApplication>
#include <QScreen>
#include <QSplitter>
#include <QTabBar>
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
      tabs_(new QTabWidget), study_(new StudyPanel(controller)), halves_(new QSplitter) {
    setObjectName("Workspace");
    makeTabs(); // Before the table joins them, for the order of Tab.
    // Under the lattice, where a longer list moves no figure from under the pointer.
    runsPlace_ = new QWidget;
    runs_ = new RunList(controller, runsPlace_);
    runsPlace_->setLayout(rowOf({runs_}));
    left_ = stacked(stacked(lattice_, stepper_), runsPlace_);
    right_ = stacked(tabs_, study_);
    auto* variants = new VariantBar(controller);
    auto* row = new QWidget;
    topRow_ = rowOf({new ModelBar(controller), buttonFor(variants->toggle()), nullptr});
    row->setLayout(topRow_);
    topRows_ = stacked(row, variants);

    for (FigureView* view : tabs_->findChildren<FigureView*>()) {
        connect(view, &FigureView::edited, this,
                [this, view](const QString& step, const View& flags) {
                    controller_.editFigure(view->unedited().name, flags, step);
                });
        connect(&controller, &Controller::stepTaken, view,
                [this, view] { view->setEdits(controller_.editor().figureEdits()); });
    }
    stepper_->hide();
    connect(stepper_, &Stepper::activeChanged, this,
            [this](bool active) { showEither(lattice_, stepper_, active); });
    connect(lessons_, &LessonStrip::setUpAsked, this,
            [this](const LessonStep& step) { begin(step); });
    connect(lessons_, &LessonStrip::openChanged, this, [this](bool open) {
        controller_.idle().setWatching(lessons_, open);
        if (open && !beforeLesson_) {
            beforeLesson_ = setup().figures;
        } else if (!open) {
            Setup now = setup();
            now.figures = std::exchange(beforeLesson_, std::nullopt).value();
            controller_.takeFigureEdits(now.figures.edits);
            panel(tabOf("tau").value()).take(now);
        }
        showSettings();
    });

    halves_->setChildrenCollapsible(false);
    halves_->setHandleWidth(10);
    halves_->addWidget(left_);
    halves_->addWidget(right_);
    setLatticeShare(latticeShare_);
    connect(halves_, &QSplitter::splitterMoved, this, [this] {
        latticeShare_ = left_->width() / static_cast<double>(left_->width() + right_->width());
    });
    remember(this, "latticeShare");
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(10, 6, 10, 2);
    column->addWidget(topRows_);
    column->addWidget(lessons_);
    column->addWidget(halves_, 1);
}

void Workspace::makeTabs() {
    connect(&controller_, &Controller::lineBegun, this,
            [this] { tabs_->setCurrentIndex(tabOf("curve").value()); });
    describe(tabs_, "Figures", {});
    tabs_->tabBar()->setAccessibleName("Figures");
    tabs_->addTab(new CollapseTab(controller_), "&Collapse");
    tabs_->addTab(new ScalingTab(controller_), "Scalin&g");
    tabs_->addTab(new CurvesTab(controller_), "Cu&rves");
    tabs_->addTab(new PhaseTab(controller_), "Ashkin–Teller &phases");
    tabs_->addTab(new EnergyTab(controller_), "&Energy");
    tabs_->addTab(new CompareTab(controller_), "Comp&are");
    for (const FigureKind& kind : figureKinds()) {
        if (!tabOf(kind.name)) {
            tabs_->addTab(new PlainTab(controller_, kind),
                          toQt(kind.tab.empty() ? kind.title : kind.tab));
        }
    }
}

std::optional<int> Workspace::tabOf(std::string_view figure) const {
    for (int index = 0; index < tabs_->count(); ++index) {
        if (const auto names = panel(index).figures();
            std::find(names.begin(), names.end(), figure) != names.end()) {
            return index;
        }
    }
    return std::nullopt;
}

FigureTab& Workspace::panel(int index) const {
    return *static_cast<FigureTab*>(tabs_->widget(index));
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

void Workspace::begin(const Scenario& scenario) {
    controller_.startAfresh(scenario.parameters);
    controller_.setRunning(true);
    showPanels(Panels::All);
    take(scenario.setup);
}

Setup Workspace::setup() const {
    Setup setup{
        .figure = std::string(figureOnTop()),
        .figures = {.units = controller_.units(), .edits = controller_.editor().figureEdits()},
        .display = controller_.lattice().settings(),
        .units = controller_.chosenUnits()};
    for (int index = 0; index < tabs_->count(); ++index) {
        panel(index).fillIn(setup);
    }
    return setup;
}

View Workspace::view() const {
    return viewOf(setup(), controller_.shown().scan.has_value());
}

void Workspace::showView(const View& view) {
    const bool hasScan = controller_.shown().scan.has_value();
    Setup saved = setupOf(fitting(view, controller_.parameters(), hasScan),
                          controller_.parameters(), hasScan);
    saved.display.style.steady = controller_.lattice().settings().style.steady;
    take(saved);
}

void Workspace::setLatticeShare(double share) {
    latticeShare_ = std::clamp(share, 0.1, 0.9);
    // Only the ratio counts, once both are over their least widths.
    constexpr int kWhole = 100'000;
    halves_->setSizes({qRound(kWhole * latticeShare_), qRound(kWhole * (1 - latticeShare_))});
}

void Workspace::take(const Setup& setup) {
    stepper_->finish();
    controller_.lattice().setSettings(setup.display);
    controller_.chooseUnits(setup.units);
    controller_.takeFigureEdits(setup.figures.edits);
    if (const std::optional<ScanPlan>& plan = setup.scan) {
        controller_.attempt([&] { controller_.startScan(*plan); });
    }
    for (int index = 0; index < tabs_->count(); ++index) {
        panel(index).take(setup);
    }
    tabs_->setCurrentIndex(tabOf(setup.figure).value_or(0));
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
    table().setAlone(panels == Panels::Results);
    showSettings();
}

void Workspace::showSettings() {
    // They are for the lecturer, and so stay small. Lessons ask for them to be changed.
    QFont usual;
    usual.setPointSizeF(QApplication::font().pointSizeF());
    for (QWidget* row : {topRows_, lattice_->settingsRow(), study_->settingsRow()}) {
        row->setFont(usual);
        row->setHidden(presenting_ && !beforeLesson_);
    }
    runsPlace_->setHidden(presenting_ || beforeLesson_ || panels_ != Panels::All);
}

void Workspace::setPresenting(bool presenting) {
    controller_.idle().setWatching(this, presenting);
    presenting_ = presenting;
    showSettings();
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
    FigureInputs inputs = figureInputsOf(controller_);
    inputs.options = setup().figures;
    return inputs;
}

std::string_view Workspace::inSight() const {
    return panels_ == Panels::Lattice   ? kLatticeExport
           : panels_ == Panels::Results ? kResultsExport
                                        : figureOnTop();
}

std::string_view Workspace::figureOnTop() const {
    return panel(tabs_->currentIndex()).figures().front();
}

} // namespace clusterflip
