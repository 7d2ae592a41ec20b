#include "panels/lattice_tile.h"

#include "panels/controls.h"

#include <QLabel>
#include <QVBoxLayout>

#include <array>

namespace clusterflip {
namespace {

QString describeSweep(const LatticePicture& picture) {
    const LatticeSnapshot& lattice = *picture.lattice;
    const double share =
        100 * static_cast<double>(picture.largestCluster) / volumeOf(lattice.model, lattice.L);
    const QString sites = share >= 1 ? QString("%1% of the sites").arg(qRound(share))
                                     : QString("%1 site%2")
                                           .arg(picture.largestCluster)
                                           .arg(picture.largestCluster == 1 ? "" : "s");
    const QString what = lattice.moves == Moves::Sites ? "one site at a time, no clusters"
                         : lattice.moves == Moves::OneCluster
                             ? "the cluster flipped last has " + sites
                             : QString("%1: %2 · the largest has %3")
                                   .arg(clusterName(lattice.layer))
                                   .arg(picture.clusters)
                                   .arg(sites);
    return QString("Sweep %1 · %2").arg(lattice.sweep).arg(what);
}

} // namespace

QString clusterName(Layer layer) {
    constexpr std::array kNames{"clusters", "σ clusters", "τ clusters", "στ clusters"};
    return kNames.at(static_cast<std::size_t>(layer));
}

LatticeTile::LatticeTile(const QString& name, LatticeFeed& feed, Renderer renderer)
    : title_(new QLabel), view_(new LatticeView(renderer)), caption_(new QLabel) {
    view_->setObjectName(name);
    view_->setAccessibleName(name);
    describe(caption_, name + " caption",
             "The chain on show is one of its own, and adds nothing to the statistics. Scroll to "
             "zoom in until the occupied bonds appear, drag to move round the torus, and "
             "double-click to see all of it.");
    caption_->setAlignment(Qt::AlignHCenter | Qt::AlignTop);
    caption_->setForegroundRole(QPalette::PlaceholderText);
    title_->setAlignment(Qt::AlignCenter);
    title_->setStyleSheet("QLabel { font-weight: bold; }");
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addStretch();
    column->addWidget(title_);
    column->addWidget(view_, 1);
    column->addWidget(caption_);
    column->addStretch();
    for (QLabel* label : {title_, caption_}) {
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }
    setTitle({});
    connect(&feed, &LatticeFeed::pictureReady, this, [this, &feed](const PicturePtr& picture) {
        showPicture(picture, feed.settings().sweepsPerSecond);
    });
}

void LatticeTile::setTitle(const QString& title) {
    title_->setText(title);
    title_->setHidden(title.isEmpty());
    arrange();
}

void LatticeTile::arrange() {
    const bool paired = !title_->isHidden();
    caption_->setWordWrap(paired);
    caption_->setFixedHeight((paired ? 2 : 1) * fontMetrics().lineSpacing() + 2);
    view_->setMaximumHeight(paired ? std::max(width(), view_->minimumHeight()) : QWIDGETSIZE_MAX);
}

void LatticeTile::resizeEvent(QResizeEvent* /*event*/) {
    arrange();
}

void LatticeTile::showPicture(const PicturePtr& picture, double sweepsPerSecond) {
    // Long enough to soften the change, and short enough that each sweep is seen by itself.
    view_->showPicture(picture, picture->style.steady ? std::min(0.2, 0.6 / sweepsPerSecond) : 0);
    caption_->setText(describeSweep(*picture));
}

} // namespace clusterflip
