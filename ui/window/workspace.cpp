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
#include "tabs/field_tab.h"
#include "tabs/phase_tab.h"
#include "tabs/plain_tab.h"
#include "tabs/scaling_tab.h"
#include "teach/lesson_strip.h"
#include "teach/stepper.h"

#include <QAction>
#include <QApplication>
#include <QSplitter>
#include <QTabBar>
#include <QTabWidget>
#include <QToolButton>
#include <QVBoxLayout>

#include <utility>

namespace clusterflip {
namespace {

QToolButton* buttonFor(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setObjectName(action->objectName());
    button->setMinimumWidth(button->fontMetrics().horizontalAdvance("Pause") + 12);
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
    : controller_(controller), lattice_(new LatticePanel(controller, renderer)),
      stepper_(new Stepper(controller)), lessons_(new LessonStrip(*stepper_)),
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
    auto* buttons = new QWidget;
    buttons->setLayout(buttons_ = rowOf({}));
    buttons_->setSpacing(2);
    topRows_ = stacked(new ModelBar(controller, buttons, buttonFor(variants->toggle())), variants);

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
    connect(lessons_, &LessonStrip::openChanged, this, &Workspace::followLesson);
    connect(&controller, &Controller::notebookChanged, this, [this] {
        if (const bool paired = controller_.shown().second.has_value();
            std::exchange(paired_, paired) != paired) {
            split();
        }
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
    tabs_->setTabToolTip(tabs_->addTab(new PhaseTab(controller_), "&Phases"),
                         "The phase diagram of the Ashkin–Teller model");
    tabs_->addTab(new EnergyTab(controller_), "&Energy");
    tabs_->addTab(new FieldTab(controller_), "F&ield");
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
    for (QAction* action : actions) {
        buttons_->addWidget(buttonFor(action));
    }
}

void Workspace::begin(const Scenario& scenario) {
    controller_.startAfresh(scenario.parameters);
    controller_.setRunning(true);
    take(scenario.setup);
}

void Workspace::followLesson(bool open) {
    controller_.idle().setWatching(lessons_, open);
    if (open) {
        stepper_->finish();
        beforeLesson_.emplace(setup(), controller_.running());
        controller_.edit(&Editor::mark);
    } else if (const auto before = std::exchange(beforeLesson_, std::nullopt);
               controller_.editor().isMarked()) {
        stepper_->finish();
        controller_.edit(&Editor::returnToMark);
        take(before.value().first);
        controller_.setRunning(before->second);
    }
    showSettings();
}

Setup Workspace::setup() const {
    Setup setup{
        .figure = std::string(figureOnTop()),
        .figures = {.units = controller_.units(), .edits = controller_.editor().figureEdits()},
        .display = controller_.lattice().settings(),
        .units = controller_.chosenUnits(),
        .panels = panels_};
    for (int index = 0; index < tabs_->count(); ++index) {
        panel(index).fillIn(setup);
    }
    return setup;
}

View Workspace::view() const {
    return viewOf(setup(), controller_.shown().scan.has_value());
}

void Workspace::showView(const View& view) {
    lessons_->finish();
    const bool hasScan = controller_.shown().scan.has_value();
    Setup saved = setupOf(fitting(view, controller_.parameters(), hasScan),
                          controller_.parameters(), hasScan);
    saved.display.style.steady = controller_.lattice().settings().style.steady;
    take(saved);
}

void Workspace::setLatticeShare(double share) {
    latticeShare_ = std::clamp(share, 0.1, 0.9);
    split();
}

void Workspace::split() {
    // Two lattices side by side need more of the width.
    const double share = paired_ ? std::max(latticeShare_, 0.55) : latticeShare_;
    // Only the ratio counts, once both are over their least widths.
    constexpr int kWhole = 100'000;
    halves_->setSizes({qRound(kWhole * share), qRound(kWhole * (1 - share))});
}

void Workspace::take(const Setup& setup) {
    stepper_->finish();
    showPanels(setup.panels);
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
    left_->setVisible(panels.lattice);
    right_->setVisible(panels.figure || panels.results);
    tabs_->setVisible(panels.figure);
    study_->setVisible(panels.results);
    table().setAlone(!panels.figure);
    showSettings();
    split();
}

void Workspace::showSettings() {
    // They are for the lecturer, and so stay small. Lessons ask for them to be changed.
    QFont usual;
    usual.setPointSizeF(QApplication::font().pointSizeF());
    for (QWidget* row : {topRows_, lattice_->settingsRow(), study_->settingsRow()}) {
        row->setFont(usual);
        row->setHidden((presenting_ && !beforeLesson_) ||
                       !(row == topRows_ ? panels_.model : panels_.controls));
    }
    for (QWidget* row : {lattice_->styleRow(), static_cast<QWidget*>(tabs_->tabBar())}) {
        row->setFont(usual);
        row->setVisible(panels_.controls);
    }
    // The tabs ask for their whole width only while they are in sight.
    tabs_->setUsesScrollButtons(!panels_.controls);
    runsPlace_->setHidden(presenting_ || beforeLesson_ || !panels_.figure || !panels_.controls);
}

void Workspace::setPresenting(bool presenting) {
    controller_.idle().setWatching(this, presenting);
    presenting_ = presenting;
    showSettings();
    fitType();
    emit presentingChanged();
}

void Workspace::fitType() {
    // As large as leaves room for the panels.
    constexpr QSizeF kRoomNeeded(800, 570);
    const QSize room = window()->size();
    QFont type = QApplication::font();
    type.setPointSizeF(type.pointSizeF() *
                       std::clamp(std::min(room.width() / kRoomNeeded.width(),
                                           room.height() / kRoomNeeded.height()),
                                  1.0, 3.0));
    setFont(presenting_ ? type : QFont());
}

void Workspace::resizeEvent(QResizeEvent* /*event*/) {
    if (presenting_) {
        fitType();
    }
}

FigureInputs Workspace::figureInputs() const {
    FigureInputs inputs = figureInputsOf(controller_);
    inputs.options = setup().figures;
    return inputs;
}

std::string_view Workspace::inSight() const {
    return panels_.figure ? figureOnTop() : panels_.lattice ? kLatticeExport : kResultsExport;
}

std::string_view Workspace::figureOnTop() const {
    return panel(tabs_->currentIndex()).figures().front();
}

} // namespace clusterflip
