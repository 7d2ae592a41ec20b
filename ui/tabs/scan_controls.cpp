#include "tabs/scan_controls.h"

#include "controls/bound_control.h"
#include "controls/pieces.h"
#include "controls/readout.h"
#include "figure/diagram_settings.h"
#include "tabs/diagram_view.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace clusterflip {
namespace {

constexpr std::array kSizes{8, 16, 32, 64};

} // namespace

ScanControls::ScanControls(Controller& controller, const DiagramView& view)
    : controller_(controller), view_(view), heading_(new Readout("Scan progress")),
      start_(new QPushButton), clear_(new QPushButton("Clear")) {
    QWidget* quantity = new BoundControl(controller, setting::kMapped);
    quantity->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QStringList sizes;
    for (const int L : kSizes) {
        sizes << QString("L %1").arg(L);
    }
    size_ = choice("Scan size", "Doubling L makes the next scan sharper, and four times as slow.",
                   sizes, [](int) {});
    size_->setCurrentIndex(1);
    describe(start_, "Scan",
             "Measures the part of the plane in view at 65 × 65 points, coarse to fine, with 2000 "
             "sweeps of the embedding algorithm each. If you stop a scan, this button continues "
             "it, unless the view or L has changed.");
    describe(clear_, "Clear scan",
             "Takes the scan off the diagram. The scan stays in the list of runs.");
    for (QPushButton* button : {start_, clear_}) {
        button->setMinimumWidth(fontMetrics().horizontalAdvance("Clear") + 12);
    }
    connect(start_, &QPushButton::clicked, this, &ScanControls::startOrStop);
    connect(clear_, &QPushButton::clicked, this, [&controller] {
        controller.edit([](Editor& editor) { editor.tick(editor.shownScan().value(), false); });
    });
    connect(&controller, &Controller::studyChanged, this, &ScanControls::refresh);
    connect(&controller, &Controller::viewChanged, this, &ScanControls::refresh);

    QHBoxLayout* row = rowOf({heading_, quantity, size_, clear_});
    row->setStretch(0, 1);
    row->setStretch(1, 1);
    setLayout(row);
    refresh();
}

void ScanControls::setDetailed(bool detailed) {
    detailed_ = detailed;
    refresh();
}

bool ScanControls::scanning() const {
    const std::optional<std::size_t> scan = controller_.editor().shownScan();
    return scanOn(planeOf(controller_.inputs()), controller_.shown()) != nullptr &&
           controller_.isUnderWay(scan.value());
}

void ScanControls::startOrStop() {
    if (scanning()) {
        controller_.edit([](Editor& editor) { editor.stopScan(editor.shownScan().value()); });
        return;
    }
    const ScanPlan plan =
        scanPlanFor(view_.region(), kSizes.at(size_->currentIndex()),
                    controller_.parameters().recipe.seed, planeOf(controller_.inputs()));
    controller_.attempt([&] { controller_.startScan(plan); });
}

void ScanControls::refresh() {
    const SurveySnapshot* scan = scanOn(planeOf(controller_.inputs()), controller_.shown());
    heading_->setText(scan != nullptr
                          ? QString("Scan: %1 of %2").arg(scan->measured).arg(scan->pointsHere())
                          : "A scan shows");
    if (const int L = scan != nullptr ? scan->scan().each.sizes.front() : 0;
        std::exchange(shownL_, L) != L) {
        size_->setCurrentText(QString("L %1").arg(L));
    }
    start_->setText(scanning() ? "Stop" : "Scan");
    clear_->setEnabled(scan != nullptr);
    // Showing a widget that has no parent yet would open it as a window.
    setVisible(parentWidget() != nullptr && (detailed_ || scan != nullptr));
}

} // namespace clusterflip
