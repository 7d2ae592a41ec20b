#include "window/main_window.h"

#include "diagram/phase_panel.h"
#include "files/import_dialog.h"
#include "panels/collapse_panel.h"
#include "panels/compare_panel.h"
#include "panels/controls.h"
#include "panels/energy_panel.h"
#include "panels/lattice_panel.h"
#include "panels/model_bar.h"
#include "panels/results_table.h"
#include "panels/scaling_panel.h"
#include "panels/status_line.h"
#include "panels/study_panel.h"
#include "panels/variant_bar.h"
#include "window/figure_exporter.h"
#include "window/menus.h"

#include <QKeyEvent>
#include <QMimeData>
#include <QPainter>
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
    button->setMinimumWidth(button->fontMetrics().horizontalAdvance("Pause") + 28);
    return button;
}

/// Empty unless it is one local file.
QString fileIn(const QMimeData& data) {
    return data.urls().size() == 1 ? data.urls().front().toLocalFile() : QString();
}

QWidget* stacked(QWidget* large, QWidget* below) {
    auto* both = new QWidget;
    auto* column = new QVBoxLayout(both);
    column->setContentsMargins({});
    column->addWidget(large, 1);
    column->addWidget(below);
    return both;
}

} // namespace

MainWindow::MainWindow(Controller& controller, const WindowOptions& options)
    : controller_(controller), files_(this, controller, options.safety, options.studyPath),
      lattice_(new LatticePanel(controller, options.renderer)) {
    QWidget* figures = makeFigureTabs(options);
    auto* variants = new VariantBar(controller);
    auto* study = new StudyPanel(controller);
    auto* status = new StatusLine(controller, lattice_->view().rendererNote());
    auto* exporter = new FigureExporter(this);
    connect(exporter, &FigureExporter::saved, status, &StatusLine::report);
    connect(exporter, &FigureExporter::failed, status, &StatusLine::complain);

    connect(&files_, &StudyFiles::reported, status, &StatusLine::report);
    addFileMenu(*this, controller, files_, *exporter, [this] { return figureInputs(); });
    const RunActions run = addRunMenu(*this, controller);
    addViewMenu(*this, controller.lattice(), lattice_->view(), study->table());
    addHelpMenu(*this);

    auto* halves = new QSplitter;
    halves->setChildrenCollapsible(false);
    halves->setHandleWidth(10);
    halves->addWidget(lattice_);
    halves->addWidget(stacked(figures, study));
    // Only the ratio counts. It leaves the lattice about square on a 16:9 screen.
    halves->setSizes({4250, 5750});

    setCentralWidget(new QWidget);
    auto* column = new QVBoxLayout(centralWidget());
    column->setContentsMargins(10, 6, 10, 2);
    column->addLayout(rowOf({buttonFor(run.pause), buttonFor(run.reset), new ModelBar(controller),
                             buttonFor(variants->toggle()), nullptr}));
    column->addWidget(variants);
    column->addWidget(halves, 1);
    setStatusBar(status);
    setAcceptDrops(true);
    resize(kUsualSize.boundedTo(screen()->availableSize()));
    lattice_->view().setFocus();
}

QWidget* MainWindow::makeFigureTabs(const WindowOptions& options) {
    auto* tabs = new QTabWidget;
    tabs->setObjectName("Figures");
    const auto add = [&](FigurePanel* panel, const QString& title) {
        panels_.push_back(panel);
        tabs->addTab(panel, title);
        if (panel->shows(options.firstFigure)) {
            tabs->setCurrentWidget(panel);
        }
    };
    add(new CollapsePanel(controller_, options.figures.collapse), "&Collapse");
    add(new ScalingPanel(controller_, options.figures.scaling, options.firstFigure), "Scalin&g");
    add(new PhasePanel(controller_), "Ashkin–Teller &phase diagram");
    add(new EnergyPanel(controller_, options.figures.traceL), "&Energy");
    add(new ComparePanel(controller_, options.figures.cost, options.against), "Comp&are");
    return tabs;
}

bool MainWindow::event(QEvent* event) {
    // Space pauses, except for someone who has tabbed to a control and needs it to press that.
    if (event->type() == QEvent::ShortcutOverride &&
        static_cast<QKeyEvent*>(event)->key() == Qt::Key_Space &&
        testAttribute(Qt::WA_KeyboardFocusChange) && focusWidget() != nullptr &&
        (focusWidget()->inherits("QAbstractButton") || focusWidget()->inherits("QComboBox"))) {
        event->accept();
        return true;
    }
    return QMainWindow::event(event);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!mayClose_ && files_.hasLongUnsavedRun()) {
        event->ignore();
        files_.guard([this] {
            mayClose_ = true;
            close();
        });
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    event->setAccepted(!fileIn(*event->mimeData()).isEmpty());
}

void MainWindow::dropEvent(QDropEvent* event) {
    if (const QString path = fileIn(*event->mimeData());
        path.endsWith(".h5", Qt::CaseInsensitive)) {
        files_.open(path);
    } else {
        (new ImportDialog(this, controller_, path))->open();
    }
}

FigureInputs MainWindow::figureInputs() const {
    FigureInputs inputs{
        .study = controller_.study(), .scan = controller_.scan(), .imports = controller_.imports()};
    if (controller_.rival().active()) {
        inputs.rival = controller_.rival().study();
    }
    for (const FigurePanel* panel : panels_) {
        panel->fillIn(inputs.options);
    }
    return inputs;
}

QImage MainWindow::screenshot() {
    QImage image = grab().toImage();
    for (const LatticeView* view : findChildren<LatticeView*>()) {
        if (view->isVisible()) {
            QPainter(&image).drawImage(view->mapTo(this, view->square().topLeft()), view->pixels());
        }
    }
    return image;
}

} // namespace clusterflip
