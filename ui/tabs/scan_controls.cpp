#include "tabs/scan_controls.h"

#include "controls/pieces.h"
#include "style/rich_text.h"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace clusterflip {
namespace {

constexpr std::array kSizes{8, 16, 32, 64};

} // namespace

ScanControls::ScanControls(Controller& controller, std::function<PlaneRegion()> region)
    : controller_(controller), region_(std::move(region)), heading_(new QLabel),
      start_(new QPushButton), clear_(new QPushButton("Clear")) {
    embolden(heading_);
    heading_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    quantity_ =
        choice("Scan quantity", "A scan measures all of these at once. Grey means no value.", {},
               [this](int) { emit quantityChanged(); });
    for (const Observable& observable : observables()) {
        quantity_->addItem(toQt(observable.title));
        quantity_->setItemData(quantity_->count() - 1, richText(toQt(observable.meaning)),
                               Qt::ToolTipRole);
    }
    quantity_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QStringList sizes;
    for (const int L : kSizes) {
        sizes << QString("L = %1").arg(L);
    }
    size_ = choice("Scan size", "Doubling L makes the next scan sharper, and four times as slow.",
                   sizes, [](int) {});
    size_->setCurrentIndex(1);
    describe(start_, "Scan",
             "Measures the part of the plane in view at 65 × 65 points, coarse to fine, with 2000 "
             "sweeps of the embedding algorithm each.");
    describe(clear_, "Clear scan", "Goes back to the tints of the phases.");
    for (QPushButton* button : {start_, clear_}) {
        button->setMinimumWidth(fontMetrics().horizontalAdvance("Cancel") + 16);
    }
    connect(start_, &QPushButton::clicked, this, &ScanControls::startOrCancel);
    connect(clear_, &QPushButton::clicked, &controller, &Controller::clearScan);
    connect(&controller, &Controller::scanChanged, this, &ScanControls::refresh);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(heading_);
    column->addWidget(quantity_);
    column->addWidget(size_);
    column->addLayout(rowOf({start_, clear_}));
    refresh();
}

const Observable& ScanControls::quantity() const {
    return observables()[quantity_->currentIndex()];
}

void ScanControls::setQuantity(const Observable& quantity) {
    quantity_->setCurrentIndex(static_cast<int>(&quantity - observables().data()));
}

void ScanControls::startOrCancel() {
    if (controller_.scanning()) {
        return controller_.cancelScan();
    }
    const ScanPlan plan = scanPlanFor(region_(), kSizes.at(size_->currentIndex()),
                                      controller_.parameters().recipe.seed);
    controller_.attempt([&] { controller_.startScan(plan); });
}

void ScanControls::refresh() {
    const std::optional<ScanSnapshot>& scan = controller_.scan();
    heading_->setText(scan ? QString("Scan: %1 of %2").arg(scan->measured).arg(scan->points.size())
                           : "Measure the diagram");
    start_->setText(controller_.scanning() ? "Cancel" : "Scan");
    clear_->setEnabled(scan.has_value());
}

} // namespace clusterflip
