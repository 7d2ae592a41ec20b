#include "controls/lattice_tile.h"

#include "chart/key_painter.h"
#include "controls/key_strip.h"
#include "controls/pieces.h"
#include "controls/readout.h"
#include "style/rich_text.h"

#include <QEvent>
#include <QLabel>
#include <QVBoxLayout>
#include <QtMath>

#include <array>
#include <cmath>
#include <numbers>

namespace clusterflip {
namespace {

QString describePointed(const PointedCluster& pointed) {
    const std::size_t sites = pointed.sites;
    QString size = QString("This cluster has %1 site%2").arg(sites).arg(sites == 1 ? "" : "s");
    if (!pointed.winding) {
        return size;
    }
    QStringList axes;
    for (std::size_t axis = 0; const bool winds : pointed.winding->along) {
        if (const QChar name = QChar::fromLatin1("xyzw"[axis++]); winds) {
            axes << name;
        }
    }
    return size + (axes.empty() ? ", and does not wrap the torus"
                                : ", and wraps the torus along " + axes.join(" and "));
}

QString describeClusters(const LatticePicture& picture) {
    const LatticeSnapshot& lattice = *picture.lattice;
    const auto [all, wrapping, largest] = *picture.clusters;
    const double share =
        100 * static_cast<double>(largest) / volumeOf(lattice.recipe.model, lattice.L);
    const QString sites = share >= 1
                              ? QString("%1% of the sites").arg(qRound(share))
                              : QString("%1 site%2").arg(largest).arg(largest == 1 ? "" : "s");
    if (lattice.moves == Moves::OneCluster) {
        return "the cluster flipped last has " + sites;
    }
    return QString("%1: %2 · %3")
        .arg(clusterName(lattice.layer))
        .arg(all)
        .arg(!picture.style.marksWrapping ? "the largest has " + sites
             : wrapping == 0              ? "none wraps"
                             : QString(wrapping == 1 ? "%1 wraps" : "%1 wrap").arg(wrapping));
}

QString describeSweep(const LatticePicture& picture) {
    const LatticeSnapshot& lattice = *picture.lattice;
    if (picture.pointed) {
        return describePointed(*picture.pointed);
    }
    if (const auto sites = static_cast<double>(lattice.painted); sites > 0) {
        return QString("Painted: %1 sites, as in a disc of radius %2")
            .arg(lattice.painted)
            .arg(std::sqrt(sites / std::numbers::pi), 0, 'f', 1);
    }
    if (lattice.moves == Moves::ByHand) {
        return "Changed by hand · the next sweep goes on from here";
    }
    const QString what = isUnsettled(lattice)            ? "not yet in equilibrium"
                         : lattice.moves == Moves::Sites ? "one site at a time, no clusters"
                         : picture.clusters              ? describeClusters(picture)
                                                         : "";
    return QString("Sweep %1").arg(lattice.sweep) + (what.isEmpty() ? "" : " · " + what);
}

} // namespace

LatticeTile::LatticeTile(const QString& name, LatticeFeed& feed, std::size_t index,
                         Renderer renderer)
    : title_(new QLabel), view_(new LatticeView(renderer)),
      key_(new KeyStrip(name + " key", *view_)), caption_(new Readout(name + " caption")) {
    describe(view_, name, {});
    describe(caption_, name + " caption",
             "This lattice is simulated separately, and adds nothing to the measurements. Its "
             "opposite edges are joined, which makes it a torus. Scroll to zoom, drag to move, and "
             "double-click to see all of it. Point at a cluster for its size, drag with Shift to "
             "paint spins, and right-click for a menu.");
    caption_->setAlignment(Qt::AlignHCenter | Qt::AlignTop);
    caption_->setForegroundRole(QPalette::PlaceholderText);
    title_->setAlignment(Qt::AlignCenter);
    embolden(title_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(1);
    column->addStretch();
    column->addWidget(title_);
    column->addWidget(view_, 1);
    column->addWidget(key_);
    column->addWidget(caption_);
    column->addStretch();
    title_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    title_->setTextFormat(Qt::RichText);
    title_->hide();
    arrange();
    connect(view_, &LatticeView::pointedAt, &feed, [&feed, index](std::optional<std::size_t> site) {
        feed.pointAt(site ? std::optional(Pointer{index, *site}) : std::nullopt);
    });
    connect(view_, &LatticeView::painted, &feed,
            [&feed, index](const Dab& dab) { feed.paint(index, dab); });
    connect(view_, &LatticeView::strokeUnderWay, &feed, &LatticeFeed::setHeld);
}

void LatticeTile::setViewport(const Viewport& viewport) {
    view_->setViewport(viewport);
    key_->update();
}

void LatticeTile::arrange() {
    const bool paired = !title_->isHidden();
    const PicturePtr& picture = view_->scene().current;
    const int em = fontMetrics().height();
    const bool keyWraps = paired || (picture && !isLegibleOnOneLine(keyOf(*picture), width(), em));
    key_->setFixedHeight(qCeil((keyWraps ? 2.5 : 1.3) * em));
    caption_->setLines(paired ? 2 : 1);
    view_->setMaximumHeight(std::max(width(), view_->minimumHeight()));
}

bool LatticeTile::event(QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::FontChange) {
        arrange();
    }
    return QWidget::event(event);
}

void LatticeTile::showPicture(const PicturePtr& picture) {
    const PicturePtr before = view_->scene().current;
    view_->showPicture(picture);
    title_->setText(richText(picture->label));
    // The key is not laid out anew for every sweep: steady colours change its words, and the
    // lattice must hold still.
    if (!before || before->label != picture->label || before->style != picture->style ||
        before->lattice->recipe != picture->lattice->recipe) {
        title_->setHidden(picture->label.isEmpty());
        arrange();
    }
    key_->update();
    showCaption();
}

void LatticeTile::setResting(bool resting) {
    resting_ = resting;
    showCaption();
}

void LatticeTile::showCaption() {
    const PicturePtr& picture = view_->scene().current;
    const bool tellsOfRest = resting_ && picture && !picture->pointed;
    caption_->setForegroundRole(tellsOfRest ? QPalette::Link : QPalette::PlaceholderText);
    caption_->setText(tellsOfRest ? "<b>Measuring has ended · Press Run (▸) to keep watching</b>"
                      : picture   ? describeSweep(*picture)
                                  : QString());
}

} // namespace clusterflip
