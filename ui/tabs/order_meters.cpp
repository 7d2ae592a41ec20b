#include "tabs/order_meters.h"

#include "controls/pieces.h"
#include "controls/readout.h"
#include "measure/observables.h"
#include "report/estimate_text.h"
#include "style/rich_text.h"

#include <QGridLayout>
#include <QLabel>
#include <QProgressBar>

namespace clusterflip {

OrderMeters::OrderMeters() : heading_(new QLabel) {
    setToolTip(
        "<p>The mean of the absolute value, a site. It tends to 0 with growing L unless that "
        "spin is ordered. Staggered στ counts every other site with a minus sign.");
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(1);
    embolden(heading_);
    grid->addWidget(heading_, 0, 0, 1, 2);
    for (int i = 0; const std::string_view name : kOrderParameters) {
        const Observable& quantity = observableNamed(name);
        values_[i] = new Readout(toQt(quantity.symbol) + " value");
        values_[i]->setAlignment(Qt::AlignRight);
        bars_[i] = new QProgressBar;
        describe(bars_[i], toQt(quantity.symbol), {});
        bars_[i]->setToolTip(toolTip());
        bars_[i]->setRange(0, kFull);
        bars_[i]->setTextVisible(false);
        bars_[i]->setFixedHeight(8);
        bars_[i]->setStyleSheet(
            "QProgressBar { border: none; background: palette(alternate-base); }"
            "QProgressBar::chunk { background: palette(highlight); }");
        grid->addWidget(new QLabel(toQt(quantity.symbol)), 2 * i + 1, 0);
        grid->addWidget(values_[i], 2 * i + 1, 1);
        grid->addWidget(bars_[i], 2 * i + 2, 0, 1, 2);
        ++i;
    }
    grid->setColumnStretch(1, 1);
}

void OrderMeters::showStudy(const StudySnapshot& study) {
    const SizeResult* shown = nullptr;
    for (const SizeSnapshot& size : study.sizes) {
        // A size that has only begun would make the bars jump.
        const SeriesAnalysis& series = size.result->energySeries;
        const bool settled = series.tauInt || series.status == Status::Constant || size.finished;
        if ((*size.result)[kOrderParameters.front()] && settled) {
            shown = size.result.get();
        }
    }
    heading_->setText(shown != nullptr ? QString("Order at L = %1").arg(shown->L) : "Order");
    for (std::size_t i = 0; const std::string_view name : kOrderParameters) {
        const MaybeEstimate estimate = shown != nullptr ? (*shown)[name] : std::nullopt;
        values_[i]->setText(toQt(formatEstimate(estimate)));
        bars_[i++]->setValue(qRound(kFull * estimate.value_or(Estimate{}).value));
    }
}

} // namespace clusterflip
