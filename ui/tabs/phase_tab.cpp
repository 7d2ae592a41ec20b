#include "tabs/phase_tab.h"

#include "controls/pieces.h"
#include "controls/readout.h"
#include "controls/remembered.h"
#include "report/describe.h"
#include "report/estimate_text.h"
#include "style/rich_text.h"
#include "survey/usual_lines.h"
#include "tabs/diagram_view.h"
#include "tabs/order_meters.h"
#include "tabs/scan_controls.h"
#include "tabs/self_dual_slider.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>

#include <cmath>

namespace clusterflip {
namespace {

std::size_t pointsMeasured(const Overlay& shown) {
    std::size_t points = shown.scan ? shown.scan->measured : 0;
    for (const ShownLine& line : shown.lines) {
        points += line.measured;
    }
    return points;
}

QString describePoint(PlanePoint point) {
    return QString("J = %1, K = %2 · %3")
        .arg(point.J, 0, 'g', 4)
        .arg(point.K, 0, 'g', 4)
        .arg(toQt(describePlace(point)));
}

QString describeModelsPlace(const Model& model) {
    const auto* at = std::get_if<AshkinTeller>(&model);
    if (at == nullptr) {
        return "Click anywhere to simulate the Ashkin–Teller model there.";
    }
    const std::optional<PlanePoint> point = planePointOf(model);
    if (!point) {
        return "With J′ ≠ J the model lies off this plane.";
    }
    return at->J < 0 ? "Mirrored, with σ and τ staggered: " + describePoint(*point)
                     : describePoint(*point);
}

/// The value and error behind the colour at this point, if the scan has measured there.
QString scanValueAt(const SurveySnapshot& scan, const Observable& quantity, PlanePoint point) {
    const ScanPlan& plan = scan.scan();
    if (!plan.isGrid() || !plan.region().contains(point)) {
        return {};
    }
    const auto nearest = [&](double PlanePoint::*axis, int count) {
        return std::lround((point.*axis - plan.from.*axis) / (plan.to.*axis - plan.from.*axis) *
                           (count - 1));
    };
    const auto& results = scan.points[nearest(&PlanePoint::K, plan.rows) * plan.columns +
                                      nearest(&PlanePoint::J, plan.columns)];
    return results
               ? QString(" · %1 = %2")
                     .arg(toQt(quantity.symbol), toQt(formatEstimate(results->front()[quantity])))
               : QString();
}

} // namespace

PhaseTab::PhaseTab(Controller& controller)
    : FigureTab(controller), view_(new DiagramView),
      readout_(new Readout("Readout", "What is known of the point under the pointer.")),
      meters_(new OrderMeters), slider_(new SelfDualSlider),
      scan_(new ScanControls(controller, [this] { return view_->region(); })) {
    describe(view_, "Phase diagram", {});

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(6, 6, 8, 4);
    grid->setVerticalSpacing(2);
    grid->addWidget(view_, 0, 0);
    side_ = makeSideColumn();
    fitSideColumn();
    grid->addWidget(side_, 0, 1);
    grid->addWidget(readout_, 1, 0, 1, 2);
    grid->setColumnStretch(0, 1);

    connect(view_, &DiagramView::picked, this, &PhaseTab::goTo);
    connect(slider_, &SelfDualSlider::picked, this, &PhaseTab::goTo);
    connect(view_, &DiagramView::pointedAt, this, [this](std::optional<PlanePoint> point) {
        pointedAt_ = point;
        updateReadout();
    });
    connect(view_, &DiagramView::drawing, this, [this](PlanePoint from, PlanePoint to) {
        stroke_ = {from, to};
        refresh();
    });
    connect(view_, &DiagramView::lineDrawn, this, &PhaseTab::measureAlong);
    connect(view_, &DiagramView::regionChanged, this, &PhaseTab::refresh);
    connect(scan_, &ScanControls::quantityChanged, this, &PhaseTab::refresh);
    connect(&controller, &Controller::notebookChanged, this, &PhaseTab::followNotebook);
    connect(&controller, &Controller::parametersChanged, this, &PhaseTab::followModel);
    connect(&controller, &Controller::studyChanged, this, [this, &controller] {
        meters_->showStudy(controller.study());
        if (pointsMeasured(controller.shown()) != pointsDrawn_) {
            refresh();
        }
    });
    meters_->showStudy(controller.study());
    followModel();
}

QWidget* PhaseTab::makeSideColumn() {
    auto* snapping = new QCheckBox("Snap");
    describe(snapping, "Snap",
             "The pointer snaps to named points, critical curves, and the small dots where earlier "
             "results are kept. Hold Shift to click freely.");
    snapping->setChecked(true);
    remember(snapping, "checked");
    connect(snapping, &QCheckBox::toggled, view_, &DiagramView::setSnapping);
    QPushButton* unzoom = pushButton(
        "Unzoom", "Unzoom",
        "Scroll on the diagram to zoom, and drag with the right button to move it.", [this] {
            view_->seeAll();
            view_->setWhole(kUsualRegion);
        });
    auto* sliderHeading = new QLabel("Self-dual curve");
    embolden(sliderHeading);

    auto* side = new QWidget;
    auto* column = new QVBoxLayout(side);
    column->setContentsMargins({});
    column->setSpacing(2);
    column->addWidget(meters_);
    column->addStretch(1);
    column->addWidget(sliderHeading);
    column->addWidget(slider_);
    column->addStretch(1);
    column->addWidget(scan_);
    draw_ = pushButton("Draw a line", "Draw a line",
                       "Then drag across the diagram, to measure curves along that line. Dragging "
                       "with Ctrl does the same.",
                       [] {});
    draw_->setCheckable(true);
    connect(draw_, &QPushButton::toggled, this, [this](bool on) {
        view_->setDrawsLines(on);
        updateReadout();
    });
    column->addSpacing(2);
    column->addWidget(draw_);
    column->addStretch(1);
    column->addLayout(rowOf({snapping, unzoom}));

    // It scrolls where the window is too low for it.
    auto* scrolling = new QScrollArea;
    scrolling->setWidget(side);
    scrolling->setWidgetResizable(true);
    scrolling->setFrameShape(QFrame::NoFrame);
    scrolling->setFocusPolicy(Qt::NoFocus);
    scrolling->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scrolling->viewport()->setAutoFillBackground(false);
    side->setAutoFillBackground(false);
    return scrolling;
}

void PhaseTab::fitSideColumn() {
    side_->setFixedWidth(fontMetrics().horizontalAdvance("staggered στ   0.000000(00)"));
}

void PhaseTab::changeEvent(QEvent* event) {
    FigureTab::changeEvent(event);
    if (event->type() == QEvent::FontChange) {
        fitSideColumn();
    }
}

void PhaseTab::take(const Setup& setup) {
    scan_->setQuantity(*setup.figures.phase.quantity);
    view_->setWhole(setup.figures.phase.region);
    if (setup.figures.phase.region == kUsualRegion) {
        followModel();
    }
}

PhaseOptions PhaseTab::options() const {
    PhaseOptions options{
        .region = view_->whole(), .quantity = &scan_->quantity(), .stroke = stroke_};
    // The runs that a click would go back to.
    Recipe there = controller().parameters().recipe;
    for (const EntrySnapshot& entry : controller().entries()) {
        const auto* study = std::get_if<StudySnapshot>(&entry.content);
        if (const auto point =
                study != nullptr ? planePointOf(study->parameters.recipe.model) : std::nullopt) {
            there.model = point->model();
            if (there == study->parameters.recipe && there != controller().parameters().recipe) {
                options.visited.push_back(*point);
            }
        }
    }
    return options;
}

void PhaseTab::goTo(PlanePoint point) {
    controller().attempt([&] { controller().setModel(point.model()); });
}

void PhaseTab::measureAlong(PlanePoint from, PlanePoint to) {
    stroke_.clear();
    refresh();
    if (from != to) {
        draw_->setChecked(false);
        controller().attempt(
            [&] { controller().startScan(cutBetween(controller().parameters(), from, to)); });
    }
}

void PhaseTab::followModel() {
    if (const std::optional<PlanePoint> point =
            planePointOf(controller().parameters().recipe.model)) {
        slider_->follow(*point);
        view_->reveal(*point);
    }
    followNotebook();
}

void PhaseTab::followNotebook() {
    view_->setPoints(planePointOf(controller().parameters().recipe.model), options().visited);
    refresh();
}

void PhaseTab::redraw() {
    const Overlay& shown = controller().shown();
    pointsDrawn_ = pointsMeasured(shown);
    view_->setFigure(phaseFigure(shown, options()));
    updateReadout();
}

void PhaseTab::updateReadout() {
    QString text = pointedAt_ ? describePoint(*pointedAt_)
                   : draw_->isChecked()
                       ? "Drag from one end of the line to the other."
                       : describeModelsPlace(controller().parameters().recipe.model);
    if (pointedAt_ && controller().shown().scan) {
        text += scanValueAt(*controller().shown().scan, scan_->quantity(), *pointedAt_);
    }
    readout_->setText(richText(text));
}

} // namespace clusterflip
