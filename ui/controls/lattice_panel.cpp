#include "controls/lattice_panel.h"

#include "controls/pieces.h"
#include "controls/remembered.h"
#include "controls/wrapping_row.h"
#include "model/number_text.h"
#include "style/rich_text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>
#include <QVBoxLayout>

#include <algorithm>
#include <array>

namespace clusterflip {

LatticePanel::LatticePanel(Controller& controller, Renderer renderer)
    : controller_(controller), tile_(new LatticeTile("Lattice", controller.lattice(), renderer)),
      tiles_(rowOf({tile_})) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(styleRow_ = makeStyleRow());
    column->addLayout(tiles_, 1);
    column->addWidget(paceRow_ = makePaceRow());

    LatticeFeed& feed = controller.lattice();
    connect(&feed, &LatticeFeed::pictureReady, this, &LatticePanel::nameClusterLayers);
    connect(&controller, &Controller::notebookChanged, this, &LatticePanel::showSecond);
    connect(&feed, &LatticeFeed::settingsChanged, this, &LatticePanel::refresh);
    connect(&controller, &Controller::parametersChanged, this, &LatticePanel::refresh);
    refresh();
}

QWidget* LatticePanel::makeStyleRow() {
    colouring_ = choice(
        "Colouring",
        "Fortuin–Kasteleyn (FK) clusters are the sites joined by the bonds that the last sweep "
        "occupied. Each was flipped as a whole. As clusters, the largest is blue and small ones "
        "are pale.",
        {"Spins", "FK clusters", "Spins and outlines"}, [this](int index) {
            adjust([=](DisplaySettings& to) { to.style.colouring = Colouring{index}; });
        });
    spinLayer_ =
        choice("Spin layer",
               "Which spins give the colours. With σ and τ, light or dark stands for στ, and blue "
               "or warm for σ.",
               {"σ and τ", "σ", "τ", "στ", "staggered στ"}, [this](int index) {
                   adjust([=](DisplaySettings& to) { to.style.spinLayer = SpinLayer{index}; });
               });
    clusterLayer_ =
        choice("Cluster layer",
               "A sweep builds clusters in the two of σ, τ and στ with the strongest couplings.",
               {clusterName(Layer::Sigma), clusterName(Layer::Tau)}, [this](int index) {
                   adjust([=](DisplaySettings& to) { to.style.clusterLayer = index; });
               });
    clusterLayer_->hide();
    bonds_ = new QCheckBox("Bonds");
    describe(
        bonds_, "Bonds",
        "Draws the bonds that the last sweep occupied. On a large lattice, zoom in to see them.");
    connect(bonds_, &QCheckBox::clicked, this,
            [this](bool on) { adjust([=](DisplaySettings& to) { to.style.bonds = on; }); });
    return new WrappingRow({colouring_, spinLayer_, clusterLayer_, makeSliceSlider(0),
                            makeSliceSlider(1), bonds_, nullptr});
}

QWidget* LatticePanel::makeSliceSlider(std::size_t axis) {
    const QString name = axis == 0 ? "z" : "w";
    auto* slider = slice_[axis] = new QSlider(Qt::Horizontal);
    describe(slider, "Slice " + name,
             "Moves the plane on show through the lattice. Clusters also join through the other "
             "planes.");
    slider->setMinimumWidth(90);
    connect(slider, &QSlider::valueChanged, this, [this, axis](int position) {
        adjust([=](DisplaySettings& to) { to.style.slice[axis] = position; });
    });
    auto* position = new QLabel("0");
    position->setMinimumWidth(fontMetrics().horizontalAdvance("000"));
    QWidget* both = captioned(name, slider);
    both->layout()->addWidget(position);
    return both;
}

QWidget* LatticePanel::makePaceRow() {
    const auto takeSize = [this] {
        adjust([this](DisplaySettings& to) {
            to.L = parseInt(size_->currentText().toStdString(), "L");
        });
    };
    size_ = choice("Lattice size",
                   "Sites a side of the lattice on show: from 2 to 4096, or to 256 in three "
                   "dimensions and 64 in four.",
                   {"8", "16", "32", "64", "128", "256", "512", "1024", "2048", "4096"},
                   [takeSize](int) { takeSize(); });
    size_->setEditable(true);
    size_->setInsertPolicy(QComboBox::NoInsert);
    size_->setCompleter(nullptr);
    connect(size_->lineEdit(), &QLineEdit::editingFinished, this, [this, takeSize] {
        if (size_->lineEdit()->isModified()) {
            takeSize();
        }
    });

    pace_ = new QSlider(Qt::Horizontal);
    describe(pace_, "Pace",
             "How fast the lattice on show runs. The measuring chains run flat out.");
    pace_->setRange(0, kPaces.size() - 1);
    pace_->setPageStep(1);
    pace_->setMinimumWidth(50);
    connect(pace_, &QSlider::valueChanged, this, [this](int index) {
        adjust([=](DisplaySettings& to) { to.sweepsPerSecond = kPaces.at(index); });
    });
    paceText_ = new QLabel;
    paceText_->setMinimumWidth(fontMetrics().horizontalAdvance("0.25 sweeps/s"));

    steady_ = new QCheckBox("Steady colours");
    describe(steady_, "Steady colours",
             "Each sweep gives every cluster a random state. This renames the states, by a "
             "symmetry of the model, to match the frame before. Without "
             "it you see the raw spins, which flash. A field tells the states apart, so they are "
             "then never renamed.");
    steady_->setChecked(PictureStyle().steady);
    remember(steady_, "checked");
    connect(steady_, &QCheckBox::toggled, this,
            [this](bool on) { adjust([=](DisplaySettings& to) { to.style.steady = on; }); });
    auto* pace = new QWidget;
    pace->setLayout(rowOf({pace_, paceText_}));
    return new WrappingRow({captioned("L", size_), pace, steady_});
}

void LatticePanel::adjust(const std::function<void(DisplaySettings&)>& change) {
    const bool taken = controller_.attempt([&] {
        DisplaySettings settings = controller_.lattice().settings();
        change(settings);
        controller_.lattice().setSettings(settings);
    });
    if (!taken) {
        refresh();
    }
}

void LatticePanel::setPainting(bool painting) {
    for (LatticeView* each : findChildren<LatticeView*>()) {
        each->setPainting(painting);
    }
}

void LatticePanel::resetZoom() {
    for (LatticeView* each : findChildren<LatticeView*>()) {
        each->resetZoom();
    }
}

void LatticePanel::refresh() {
    const DisplaySettings& settings = controller_.lattice().settings();
    const bool hasLayers =
        std::holds_alternative<AshkinTeller>(controller_.parameters().recipe.model);
    colouring_->setCurrentIndex(static_cast<int>(settings.style.colouring));
    spinLayer_->setCurrentIndex(static_cast<int>(settings.style.spinLayer));
    bonds_->setChecked(settings.style.bonds);
    bonds_->setVisible(controller_.parameters().recipe.algorithm->buildsAllClusters);
    spinLayer_->setVisible(hasLayers);
    spinLayer_->setEnabled(settings.style.colouring != Colouring::Clusters);
    clusterLayer_->setCurrentIndex(static_cast<int>(settings.style.clusterLayer));
    for (std::size_t axis = 0; QSlider * slider : slice_) {
        const QSignalBlocker quiet(slider);
        slider->setMaximum(settings.L - 1);
        slider->setValue(settings.style.slice[axis] % settings.L);
        slider->parentWidget()->findChildren<QLabel*>().back()->setNum(slider->value());
        slider->parentWidget()->setVisible(static_cast<int>(axis++) + 2 <
                                           dimension(controller_.parameters().recipe.model));
    }
    size_->setCurrentIndex(size_->findText(QString::number(settings.L)));
    size_->setEditText(QString::number(settings.L));
    const QSignalBlocker quiet(pace_);
    pace_->setValue(static_cast<int>(
        std::lower_bound(kPaces.begin(), kPaces.end(), settings.sweepsPerSecond) - kPaces.begin()));
    paceText_->setText(QString(settings.sweepsPerSecond == 1 ? "%1 sweep/s" : "%1 sweeps/s")
                           .arg(settings.sweepsPerSecond));
    const QSignalBlocker quietToo(steady_);
    steady_->setChecked(settings.style.steady);
    steady_->setEnabled(fieldOf(controller_.parameters().recipe.model) == 0);
}

void LatticePanel::showSecond() {
    const std::optional<Run>& second = controller_.shown().second;
    if (second && secondTile_ == nullptr) {
        secondTile_ =
            new LatticeTile("Second lattice", *controller_.secondLattice(), view().renderer());
        tiles_->addWidget(secondTile_);
        secondTile_->view().setPainting(view().painting());
        setTabOrder(&view(), &secondTile_->view());
    }
    const auto titleOf = [](const Parameters& parameters) {
        return toQt(parameters.recipe.algorithm->title);
    };
    tile_->setTitle(second ? titleOf(controller_.parameters()) : QString());
    if (secondTile_ != nullptr) {
        secondTile_->setTitle(second ? titleOf(second->parameters) : QString());
        secondTile_->setVisible(second.has_value());
    }
}

void LatticePanel::nameClusterLayers(const PicturePtr& picture) {
    const std::vector<Layer>& layers = picture->lattice->layers;
    if (picture->lattice->moves != Moves::ByHand) {
        clusterLayer_->setVisible(layers.size() > 1);
    }
    for (int index = 0; const Layer layer : layers) {
        if (const QString name = clusterName(layer); clusterLayer_->itemText(index++) != name) {
            clusterLayer_->setItemText(index - 1, name);
        }
    }
}

} // namespace clusterflip
