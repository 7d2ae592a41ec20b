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
    setToolTip("<p>The mean absolute magnetisation per site of each kind of spin. It tends to 0 "
               "with growing L unless that spin is ordered. A staggered sum counts every other "
               "site with a minus sign.");
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(1);
    for (const OrderParameter& order : layerOrdersOf(selfDualPoint(0))) {
        const QString symbol = toQt(observableNamed(order.nameOf("magnetisation")).symbol);
        const int column = static_cast<int>(meters_.size());
        const auto [name, value, bar] = meters_.emplace_back(
            Meter{new Readout(symbol + " name"), new Readout(symbol + " value"), new QProgressBar});
        name->setText(symbol);
        bar->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        describe(bar, symbol, {});
        bar->setToolTip(toolTip());
        bar->setRange(0, kFull);
        bar->setTextVisible(false);
        bar->setFixedHeight(6);
        bar->setStyleSheet("QProgressBar { border: none; background: palette(alternate-base); }"
                           "QProgressBar::chunk { background: palette(highlight); }");
        grid->addWidget(name, 0, column);
        grid->addWidget(bar, 1, column);
        grid->addWidget(value, 2, column);
        grid->setColumnStretch(column, 1);
    }
    heading_->setForegroundRole(QPalette::PlaceholderText);
    grid->addWidget(heading_, 3, 0, 1, -1);
    setDetailed(false);
}

void OrderMeters::setDetailed(bool detailed) {
    heading_->setVisible(detailed);
    for (const Meter& meter : meters_) {
        meter.value->setVisible(detailed);
    }
}

void OrderMeters::showStudy(const StudySnapshot& study) {
    const SizeResult* shown = nullptr;
    for (const SizeSnapshot& size : study.sizes) {
        // A size that has only begun would make the bars jump.
        const SeriesAnalysis& series = size.result->energySeries;
        const bool settled = series.tauInt || series.status == Status::Constant || size.finished;
        if ((*size.result)["magnetisation_sigma"] && settled) {
            shown = size.result.get();
        }
    }
    heading_->setText(shown != nullptr ? QString("Order at L = %1").arg(shown->L) : "Order");
    const OrderParameters orders = layerOrdersOf(study.parameters.recipe.model);
    for (std::size_t i = 0; i < meters_.size(); ++i) {
        MaybeEstimate estimate;
        if (i < orders.size()) {
            const Observable& quantity = observableNamed(orders[i].nameOf("magnetisation"));
            estimate = shown != nullptr ? (*shown)[quantity] : std::nullopt;
            meters_[i].name->setText(toQt(quantity.symbol));
            meters_[i].bar->setAccessibleName(toQt(quantity.symbol));
        }
        meters_[i].value->setText(toQt(formatEstimate(estimate)));
        meters_[i].bar->setValue(qRound(kFull * estimate.value_or(Estimate{}).value));
    }
}

} // namespace clusterflip
