#include "controls/lattice_panel.h"

#include "controls/bound_control.h"
#include "controls/pieces.h"
#include "controls/wrapping_row.h"

#include <QGridLayout>
#include <QLabel>
#include <QSlider>
#include <QVBoxLayout>

#include <algorithm>

namespace clusterflip {

LatticePanel::LatticePanel(Controller& controller, Renderer renderer)
    : controller_(controller), grid_(new QGridLayout) {
    addTile(renderer);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(styleRow_ = makeStyleRow());
    column->addLayout(grid_, 1);

    connect(&controller.lattice(), &LatticeFeed::pictureReady, this,
            [this](const PicturePtr& picture) {
                showPictures();
                if (picture->lattice->moves != Moves::ByHand) {
                    clusterLayer_->setVisible(picture->lattice->layers.size() > 1);
                }
            });
    zoomRests_.setSingleShot(true);
    zoomRests_.setInterval(150);
    connect(&zoomRests_, &QTimer::timeout, this, [this] {
        zoomText_ = asText(view().scene().viewport);
        controller_.setView(ViewState(controller_.view()).set(setting::kZoom, zoomText_));
    });
    connect(&controller, &Controller::chosen, this, [this](const std::string& flag) {
        if (flag == setting::kShowL.flag) {
            resetZoom();
        }
    });
    connect(&controller, &Controller::viewChanged, this, &LatticePanel::refresh);
    connect(&controller.idle(), &IdleWatch::changed, this, &LatticePanel::showRest);
    connect(&controller, &Controller::runningChanged, this, &LatticePanel::showRest);
    refresh();
}

void LatticePanel::addUnderLattice(QWidget* widget) {
    layout()->addWidget(widget);
}

void LatticePanel::addTile(Renderer renderer) {
    constexpr std::array kNames{"Lattice", "Second lattice", "Third lattice", "Fourth lattice"};
    const std::size_t index = tiles_.size();
    auto* tile = tiles_.emplace_back(
        new LatticeTile(kNames.at(index), controller_.lattice(), index, renderer));
    grid_->addWidget(tile, 0, static_cast<int>(index));
    connect(&tile->view(), &LatticeView::viewportChanged, this, [this](const Viewport& viewport) {
        setViewport(viewport);
        zoomRests_.start();
    });
    if (index > 0) {
        tile->view().setPainting(view().painting());
        tile->setViewport(view().scene().viewport);
        setTabOrder(&tiles_[index - 1]->view(), &tile->view());
    }
}

void LatticePanel::showPictures() {
    const Pictures& pictures = controller_.lattice().pictures();
    while (tiles_.size() < pictures.size()) {
        addTile(view().renderer());
    }
    const bool rearranges = std::exchange(tilesInSight_, pictures.size()) != pictures.size();
    const int columns = columnsOfTiles(pictures.size());
    for (int index = 0; LatticeTile * tile : tiles_) {
        const bool isInSight = index < std::ssize(pictures);
        if (rearranges) {
            grid_->removeWidget(tile);
            grid_->addWidget(tile, isInSight ? index / columns : 0,
                             isInSight ? index % columns : 0);
            tile->setVisible(isInSight);
            grid_->setColumnStretch(index, index < columns ? 1 : 0);
        }
        // A tile that is out of sight lets go of its own picture, which may be large.
        tile->showPicture(pictures[isInSight ? index : 0]);
        ++index;
    }
}

void LatticePanel::showRest() {
    for (LatticeTile* tile : tiles_) {
        tile->setResting(controller_.running() && controller_.idle().resting());
    }
}

void LatticePanel::setViewport(const Viewport& viewport) {
    for (LatticeTile* tile : tiles_) {
        tile->setViewport(viewport);
    }
}

QWidget* LatticePanel::makeStyleRow() {
    blocks_ = new BoundControl(controller_, setting::kBlockSpins);
    spinLayer_ = new BoundControl(controller_, setting::kSpinLayer);
    clusterLayer_ = new BoundControl(controller_, setting::kClusterLayer);
    clusterLayer_->hide();
    heading_ = new QLabel;
    describe(heading_, "Lattice heading",
             "This lattice is only for looking at; the measurements come from others. Open "
             "Settings to change its size and pace, or the sizes that are measured.");
    heading_->setForegroundRole(QPalette::PlaceholderText);
    QList<QWidget*> row{
        heading_,          nullptr,       new BoundControl(controller_, setting::kColouring),
        spinLayer_,        clusterLayer_, makeSliceSlider(0),
        makeSliceSlider(1)};
    for (const AnySetting* each : styleSettings()) {
        if (each->control.place == Control::AboveLattice) {
            row << options_.emplace_back(each, new BoundControl(controller_, *each)).second;
        }
    }
    return new WrappingRow(row << blocks_);
}

QWidget* LatticePanel::makeSliceSlider(std::size_t axis) {
    const QString name = axis == 0 ? "z" : "w";
    auto* slider = slice_[axis] = new QSlider(Qt::Horizontal);
    describe(slider, "Slice " + name,
             "Chooses which plane of the lattice is drawn. Pieces that look separate here may be "
             "one cluster, joined through other planes.");
    slider->setMinimumWidth(90);
    connect(slider, &QSlider::valueChanged, this, [this, axis](int position) {
        Slice slice = controller_.lattice().settings().style.slice;
        slice[axis] = position;
        controller_.choose(setting::kSlice, asText(slice));
    });
    auto* position = new QLabel("0");
    position->setMinimumWidth(fontMetrics().horizontalAdvance("000"));
    QWidget* both = captioned(name, slider);
    both->layout()->addWidget(position);
    return both;
}

void LatticePanel::setPainting(bool painting) {
    for (LatticeView* each : findChildren<LatticeView*>()) {
        each->setPainting(painting);
    }
}

void LatticePanel::resetZoom() {
    setViewport({});
    zoomRests_.start();
}

void LatticePanel::refresh() {
    const DisplaySettings& settings = controller_.lattice().settings();
    if (const std::string& zoom = controller_.view().text(setting::kZoom);
        std::exchange(zoomText_, zoom) != zoom) {
        setViewport(controller_.view()[setting::kZoom]);
    }
    blocks_->setVisible(controller_.view().has(setting::kBlockSpins));
    for (const auto& [option, control] : options_) {
        // The panel of settings has every option. One that has been chosen stands here too.
        control->setVisible(controller_.view().has(*option) &&
                            controller_.inputs().isAffectedBy(*option));
    }
    spinLayer_->setVisible(controller_.inputs().isAffectedBy(setting::kSpinLayer));
    spinLayer_->setEnabled(controller_.inputs().text(setting::kColouring) != "clusters");
    for (std::size_t axis = 0; QSlider * slider : slice_) {
        const QSignalBlocker quiet(slider);
        slider->setMaximum(settings.L - 1);
        slider->setValue(settings.style.slice[axis]);
        slider->parentWidget()->findChildren<QLabel*>().back()->setNum(slider->value());
        slider->parentWidget()->setVisible(static_cast<int>(axis++) + 2 <
                                           dimension(controller_.parameters().recipe.model));
    }
    heading_->setText(QString("Lattice on show, L = %1").arg(settings.L));
}

} // namespace clusterflip
