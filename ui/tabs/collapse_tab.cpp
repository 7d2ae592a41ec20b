#include "tabs/collapse_tab.h"

#include "chart/figure_view.h"
#include "controls/pieces.h"
#include "controls/readout.h"
#include "report/scaling_output.h"
#include "style/rich_text.h"

#include <QLabel>
#include <QVBoxLayout>

namespace clusterflip {
namespace {

const char* const kVerdictTip = "The widest gap between two sizes in the energy's ρ at 0.5, 1, 2 "
                                "and 3 τ_int, with its error added. ";

} // namespace

CollapseTab::CollapseTab(Controller& controller)
    : FigureTab(controller),
      view_(new FigureView("Collapse plot", "ρ(t) is the correlation between two measurements t "
                                            "sweeps apart, and τ_int = ½ + Σ ρ(t).")),
      verdict_(new Readout("Collapse verdict", kVerdictTip)),
      test_([this](const std::pair<QString, QString>& texts) {
          verdict_->setText(richText(texts.first));
          verdict_->setToolTip(richText(kVerdictTip + texts.second));
      }) {
    lag_ = new EitherOr("t", "t / τᵢₙₜ",
                        "Larger lattices forget more slowly. In units of each one's own τ_int, "
                        "the curves fall together.",
                        [this](bool scaled) { slideTo(scaled ? 1 : 0); });
    scale_ = new EitherOr("linear", "log", "On a logarithmic axis an exponential is straight.",
                          [this](bool logarithmic) {
                              options_.logarithmic = logarithmic;
                              refresh();
                          });
    observable_ = new EitherOr(
        "energy", "M²",
        "Whose autocorrelation to plot: that of the energy, or of the squared magnetisation.",
        [this](bool second) {
            options_.observable = second ? RhoOf::MSquared : RhoOf::Energy;
            refresh();
        });
    controlsAbove(
        this,
        {captioned("Time", lag_), captioned("ρ", scale_), captioned("of", observable_), nullptr},
        rowOf({view_}))
        ->addWidget(verdict_);

    constexpr int kSlideMilliseconds = 1200;
    slide_.setDuration(kSlideMilliseconds);
    slide_.setEasingCurve(QEasingCurve::InOutSine);
    connect(&slide_, &QVariantAnimation::valueChanged, this, &CollapseTab::plot);
    connect(&slide_, &QVariantAnimation::finished, this, &CollapseTab::plot);
    connect(&controller, &Controller::notebookChanged, this, [this] {
        test_.outdate();
        refresh();
    });
    connect(&controller, &Controller::studyChanged, this, &CollapseTab::refresh);
}

void CollapseTab::take(const Setup& setup) {
    slide_.stop();
    options_ = setup.figures.collapse;
    lag_->set(options_.scaling == 1);
    scale_->set(options_.logarithmic);
    observable_->set(options_.observable == RhoOf::MSquared);
    refresh();
}

void CollapseTab::slideTo(double scaling) {
    const double from = shown().scaling;
    slide_.stop();
    slide_.setKeyValues({{0, from}, {1, scaling}});
    slide_.start();
    options_.scaling = scaling;
}

CollapseOptions CollapseTab::shown() const {
    CollapseOptions now = options_;
    if (slide_.state() == QAbstractAnimation::Running) {
        now.scaling = slide_.currentValue().toDouble();
    }
    return now;
}

void CollapseTab::plot() {
    view_->setFigure(collapseFigure(controller().shown(), shown()));
}

void CollapseTab::redraw() {
    plot();
    test_.submit([study = controller().shown().study(), several = controller().shown().several(),
                  ofEnergy = options_.observable == RhoOf::Energy] {
        if (!ofEnergy) {
            return std::pair<QString, QString>();
        }
        const CollapseTest test = collapseOf(study);
        const bool provisional = !study.finished() && !test.fromSize.empty();
        return std::pair(QString(several ? (provisional ? "Current run, so far: " : "Current run: ")
                                 : provisional ? "So far: "
                                               : "")
                             .append(toQt(describeCollapse(test))),
                         toQt(describeCollapseTest(test)));
    });
}

} // namespace clusterflip
