#include "tabs/phase_panel.h"

#include "controls/bound_control.h"
#include "controls/pieces.h"
#include "controls/readout.h"
#include "controls/remembered.h"
#include "controls/wrapping_row.h"
#include "figure/diagram_settings.h"
#include "model/presets.h"
#include "report/describe_place.h"
#include "report/estimate_text.h"
#include "style/rich_text.h"
#include "survey/usual_lines.h"
#include "tabs/diagram_view.h"
#include "tabs/exponent_readout.h"
#include "tabs/order_meters.h"
#include "tabs/scan_controls.h"
#include "tabs/self_dual_slider.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QPushButton>

#include <cmath>
#include <fmt/format.h>

namespace clusterflip {
namespace {

/// The slider counts K in hundredths.
constexpr double kStepsOfK = 100;

QString describeCouplings(const AshkinTeller& at) {
    return toQt(fmt::format("J = {:.4g}, {}K = {:.4g}\n", at.J,
                            at.J == at.Jp ? "" : fmt::format("J′ = {:.4g}, ", at.Jp), at.K));
}

QString describeRunsPlace(const StudySnapshot& run, const Plane& plane) {
    const auto* at = std::get_if<AshkinTeller>(&run.parameters.recipe.model);
    if (at == nullptr) {
        return "Click anywhere to simulate the Ashkin–Teller model there.";
    }
    return (!plane.pointOf(*at) ? "Off this plane: "
            : at->J < 0         ? "Mirrored, with σ and τ staggered: "
                                : "") +
           describeCouplings(*at) + toQt(describePlace(run));
}

FigureEdits unzoomed(FigureEdits edits) {
    edits.x.range = edits.y.range = std::nullopt;
    return edits;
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
    const auto& results = scan.points[nearest(&PlanePoint::y, plan.rows) * plan.columns +
                                      nearest(&PlanePoint::J, plan.columns)];
    return results
               ? QString(" · %1 = %2")
                     .arg(toQt(quantity.symbol), toQt(formatEstimate(results->front()[quantity])))
               : QString();
}

} // namespace

PhasePanel::PhasePanel(Controller& controller, const FigureTab& tab)
    : FigurePanel(controller, tab, {}, new DiagramView), view_(findChild<DiagramView*>()),
      readout_(new Readout("Readout", "What is known of the point under the pointer.", 2)),
      meters_(new OrderMeters), slider_(new SelfDualSlider), fixedK_(new QSlider(Qt::Horizontal)),
      sliderHeading_(new QLabel), scan_(new ScanControls(controller, *view_)),
      feed_(controller, *view_) {
    describe(view_, "Phase diagram", {});

    addUnder(makeControls());
    view_->setLiveSites([this] { return liveSites(); });

    connect(view_, &DiagramView::picked, this, &PhasePanel::goTo);
    connect(slider_, &SelfDualSlider::picked, this, &PhasePanel::goTo);
    connect(view_, &DiagramView::pointedAt, this, [this](std::optional<PlanePoint> point) {
        pointedAt_ = point;
        updateReadout();
    });
    connect(view_, &DiagramView::drawing, this, [this](PlanePoint from, PlanePoint to) {
        stroke_ = {from, to};
        decorate();
    });
    connect(view_, &DiagramView::lineDrawn, this, &PhasePanel::measureAlong);
    connect(&controller, &Controller::notebookChanged, this, &PhasePanel::decorate);
    connect(&controller, &Controller::parametersChanged, this, [this, &controller] {
        // Only the plane of J and J′ holds a model with J′ ≠ J. That plane stays chosen if J′ comes
        // back to J.
        if (const Model& model = controller.parameters().recipe.model;
            isOffTheSymmetricPlane(model) && !view_->plane().K) {
            controller.setView(
                ViewState(controller.view()).set(setting::kFixedK, "J,Jp").reset(setting::kRegion));
        }
        followModel();
    });
    connect(&controller, &Controller::viewChanged, this, &PhasePanel::followView);
    connect(&controller, &Controller::chosen, this, [this, &controller](const std::string& flag) {
        if (flag == setting::kFixedK.flag) {
            controller.setView(
                ViewState(withEdits(controller.view().flags(), std::string(chosen().kind().name),
                                    unzoomed(view_->edits())))
                    .reset(setting::kRegion));
        }
    });
    connect(&controller, &Controller::studyChanged, this, [this, &controller] {
        meters_->showStudy(controller.study());
        updateReadout();
    });
    connect(this, &FigurePanel::pageShown, this, &PhasePanel::updateReadout);
    meters_->showStudy(controller.study());
    followView();
    followModel();
}

void PhasePanel::followView() {
    const Plane plane = planeOf(controller().inputs());
    view_->setWhole(plane, controller().inputs()[setting::kRegion]);
    slider_->setVisible(!plane.K);
    fixedK_->setVisible(plane.K.has_value());
    sliderHeading_->setText(plane.K ? withMinus(fmt::format("K = {:.4g}", *plane.K))
                                    : "Self-dual curve");
    const QSignalBlocker quiet(fixedK_);
    fixedK_->setValue(qRound(kStepsOfK * std::clamp(plane.K.value_or(0), -1.0, 1.0)));
    decorate();
    // A view that chooses no region, as a lesson's, has the model in sight.
    if (!controller().view().has(setting::kRegion)) {
        followModel();
    }
}

std::optional<SiteMap> PhasePanel::liveSites() {
    // Each site has a whole number of pixels, or a chessboard would shimmer. The lattice therefore
    // reaches a little beyond the frame.
    constexpr double kMostSitesASide = 280;
    const QSizeF size = view_->frame().area().size() * view_->devicePixelRatioF();
    const double pixels =
        std::max(2.0, std::ceil(std::max(size.width(), size.height()) / kMostSitesASide));
    const auto sitesAlong = [=](double length) { return static_cast<int>(length / pixels) + 2; };
    const auto covered = [=](const FigureAxis& axis, double length) {
        return Span{axis.min, std::lerp(axis.min, axis.max, sitesAlong(length) * pixels / length)};
    };
    return feed_.pictureOf({.plane = view_->plane(),
                            .x = covered(view_->figure().x, size.width()),
                            .y = covered(view_->figure().y, size.height()),
                            .columns = sitesAlong(size.width()),
                            .rows = sitesAlong(size.height())});
}

QWidget* PhasePanel::makeControls() {
    describe(fixedK_, "K of the plane",
             "Sets the value of K at which the plane of J and J′ is drawn. Up to K = 0.2747 four "
             "phases meet at one point; beyond it a phase with only στ ordered opens there.");
    fixedK_->setRange(-60, 60);
    fixedK_->setPageStep(5);
    connect(fixedK_, &QSlider::valueChanged, this, [this](int steps) { goToK(steps / kStepsOfK); });
    // The caption keeps its width, or the slider would move under the pointer.
    whenFontChanges(*sliderHeading_, [this] {
        sliderHeading_->setMinimumWidth(
            sliderHeading_->fontMetrics().horizontalAdvance("Self-dual curve"));
    });
    QPushButton* measure =
        pushButton("Measure z", "Measure z",
                   "Measures the dynamic exponent z and the other exponents along the critical "
                   "self-dual curve, with the present algorithm and sizes.",
                   [this] { measureExponents(); });
    QWidget* tools = makeMoreTools();
    QPushButton* more = pushButton("More", "More tools",
                                   "The values of the order parameters, and further tools.", [] {});
    more->setCheckable(true);
    connect(more, &QPushButton::toggled, this, [this, tools](bool on) {
        tools->setVisible(on);
        meters_->setDetailed(on);
        scan_->setDetailed(on);
    });

    auto* controls = new QWidget;
    auto* column = new QVBoxLayout(controls);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(new ExponentReadout(controller()));
    column->addWidget(readout_);
    column->addWidget(meters_);
    column->addLayout(rowOf({sliderHeading_, slider_, fixedK_, measure}));
    column->addWidget(new WrappingRow({new BoundControl(controller(), setting::kFixedK),
                                       new BoundControl(controller(), setting::kOnSpins),
                                       scan_->startButton(), nullptr, more}));
    column->addWidget(scan_);
    column->addWidget(tools);
    tools->hide();
    return controls;
}

QWidget* PhasePanel::makeMoreTools() {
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
            controller().setView(
                ViewState(controller().view()).set(setting::kRegion, setting::kRegion.usual),
                "seeing all of the figure");
        });
    draw_ = pushButton("Draw a line", "Draw a line",
                       "Then drag across the diagram, to measure curves along that line. Dragging "
                       "with Ctrl does the same.",
                       [] {});
    draw_->setCheckable(true);
    connect(draw_, &QPushButton::toggled, this, [this](bool on) {
        view_->setDrawsLines(on);
        updateReadout();
    });
    return new WrappingRow({draw_, unzoom, snapping, nullptr});
}

/// The runs that a click would go back to.
std::vector<PlanePoint> PhasePanel::visited() const {
    std::vector<PlanePoint> points;
    Recipe there = controller().parameters().recipe;
    for (const std::vector<Entry>& entries :
         {controller().editor().notebook().entries, controller().editor().browsed()}) {
        for (const Entry& entry : entries) {
            if (const auto point = entry.study() != nullptr
                                       ? view_->plane().pointOf(entry.settings().recipe.model)
                                       : std::nullopt) {
                there.model = view_->plane().modelAt(*point);
                if (there == entry.settings().recipe && there != controller().parameters().recipe) {
                    points.push_back(*point);
                }
            }
        }
    }
    return points;
}

void PhasePanel::goTo(PlanePoint point) {
    const Plane plane = view_->plane();
    if (plane.K) {
        controller().setView(ViewState(controller().view()).set(setting::kFixedK, "J,Jp"));
    }
    controller().attempt([&] { controller().setModel(plane.modelAt(point)); });
}

void PhasePanel::goToK(double K) {
    const auto* present = std::get_if<AshkinTeller>(&controller().parameters().recipe.model);
    AshkinTeller at = present != nullptr ? *present : selfDualPoint(K);
    at.K = K;
    controller().attempt([&] { controller().setModel(at); });
}

void PhasePanel::measureAlong(PlanePoint from, PlanePoint to) {
    stroke_.clear();
    decorate();
    if (from != to) {
        draw_->setChecked(false);
        controller().attempt([&] {
            controller().startScan(cutBetween(controller().parameters(), from, to, view_->plane()));
        });
    }
}

void PhasePanel::measureExponents() {
    controller().attempt([this] {
        controller().startScan(lineAlong(controller().parameters(), "self-dual",
                                         factsOf(selfDualPoint(0))->usualSpan("self-dual")));
    });
}

void PhasePanel::followModel() {
    if (const std::optional<PlanePoint> point =
            view_->plane().pointOf(controller().parameters().recipe.model)) {
        if (!view_->plane().K) {
            slider_->follow(*point);
        }
        if (const PlaneRegion wider = view_->revealing(*point);
            wider != controller().inputs()[setting::kRegion]) {
            controller().setView(
                ViewState(controller().view()).set(setting::kRegion, asText(wider)));
        }
    }
}

void PhasePanel::decorate() {
    const auto seriesOf = [](const SeriesStyle& style, const std::vector<PlanePoint>& points) {
        Series series{.style = style};
        for (const PlanePoint point : points) {
            series.points.push_back({point.J, point.y});
        }
        return series;
    };
    view_->setPoints(view_->plane().pointOf(controller().parameters().recipe.model), visited());
    view_->setDecoration(
        [this, dots = seriesOf({.marker = 0, .markerScale = 0.9, .fill = Fill::Hollow}, visited()),
         stroke = seriesOf({.marker = 1, .markerScale = 0.6, .line = Line::Solid}, stroke_)](
            Figure& figure) {
            // A small diagram needs all its room, and the readout names the curve at the pointer.
            if (constexpr QSize kRoomy(480, 400);
                view_->width() < kRoomy.width() || view_->height() < kRoomy.height()) {
                const FigureEdits edits = view_->edits();
                figure.title = edits.title ? figure.title : QString();
                figure.legend = edits.legend.value_or(LegendPlace::None);
            }
            // The dots lie under the markers of the runs that are shown.
            figure.series.insert(figure.series.begin(), dots);
            figure.series.push_back(stroke);
        });
    updateReadout();
}

void PhasePanel::updateReadout() {
    const Plane& plane = view_->plane();
    QString text = pointedAt_
                       ? describeCouplings(plane.modelAt(*pointedAt_)) +
                             toQt(describePlace(plane, *pointedAt_, chosen().page().phases.get()))
                   : draw_->isChecked() ? "Drag from one end of the line to the other."
                                        : describeRunsPlace(controller().study(), plane);
    if (const SurveySnapshot* scan = scanOn(plane, controller().shown());
        pointedAt_ && scan != nullptr) {
        text += scanValueAt(*scan, *controller().inputs()[setting::kMapped], *pointedAt_);
    }
    readout_->setText(richText(text));
}

} // namespace clusterflip
