#include "panels/lattice_panel.h"

#include "model/number_text.h"
#include "panels/controls.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>
#include <QVBoxLayout>

#include <algorithm>
#include <array>

namespace clusterflip {
namespace {

/// In sweeps a second.
constexpr std::array kPaces{0.25, 0.5, 1.0, 2.0, 3.0, 5.0, 10.0, 20.0, 30.0, 120.0, 600.0};

QString clusterName(Layer layer) {
    constexpr std::array kNames{"clusters", "σ clusters", "τ clusters", "στ clusters"};
    return kNames.at(static_cast<std::size_t>(layer));
}

} // namespace

LatticePanel::LatticePanel(Controller& controller, Renderer renderer)
    : controller_(controller), view_(new LatticeView(renderer)), caption_(new QLabel) {
    view_->setObjectName("Lattice");
    view_->setAccessibleName("Lattice");
    describe(caption_, "Lattice caption",
             "The chain on show is one of its own, and adds nothing to the statistics. Scroll to "
             "zoom in until the occupied bonds appear, drag to move round the torus, and "
             "double-click to see all of it.");
    caption_->setAlignment(Qt::AlignCenter);
    caption_->setForegroundRole(QPalette::PlaceholderText);
    caption_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addLayout(makeStyleRow());
    column->addWidget(view_, 1);
    column->addWidget(caption_);
    column->addLayout(makePaceRow());

    LatticeFeed& feed = controller.lattice();
    connect(&feed, &LatticeFeed::pictureReady, this, &LatticePanel::showPicture);
    connect(&feed, &LatticeFeed::settingsChanged, this, &LatticePanel::refresh);
    connect(&controller, &Controller::parametersChanged, this, &LatticePanel::refresh);
    refresh();
}

QHBoxLayout* LatticePanel::makeStyleRow() {
    colouring_ = choice(
        "Colouring",
        "Fortuin–Kasteleyn (FK) clusters are the sites joined by the bonds that the last sweep "
        "occupied. Each was flipped as a whole. As clusters, the largest is blue and small ones "
        "are pale.",
        {"Spins", "FK clusters", "Spins and cluster outlines"}, [this](int index) {
            adjust([=](DisplaySettings& to) { to.style.colouring = Colouring{index}; });
        });
    spinLayer_ =
        choice("Spin layer", "Which spins give the colours.",
               {"σ and τ", "σ", "τ", "στ", "staggered στ"}, [this](int index) {
                   adjust([=](DisplaySettings& to) { to.style.spinLayer = SpinLayer{index}; });
               });
    clusterLayer_ =
        choice("Cluster layer",
               "A sweep builds clusters in the two of σ, τ and στ with the strongest couplings.",
               {clusterName(Layer::Sigma), clusterName(Layer::Tau)}, [this](int index) {
                   adjust([=](DisplaySettings& to) { to.style.clusterLayer = index; });
               });
    return rowOf({colouring_, spinLayer_, clusterLayer_, nullptr});
}

QHBoxLayout* LatticePanel::makePaceRow() {
    const auto takeSize = [this] {
        adjust([this](DisplaySettings& to) {
            to.L = parseInt(size_->currentText().toStdString(), "L");
        });
    };
    size_ = choice("Lattice size", "Sites a side of the lattice on show: any from 2 to 4096.",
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
    pace_->setMinimumWidth(60);
    connect(pace_, &QSlider::valueChanged, this, [this](int index) {
        adjust([=](DisplaySettings& to) { to.sweepsPerSecond = kPaces.at(index); });
    });
    paceText_ = new QLabel;
    paceText_->setMinimumWidth(fontMetrics().horizontalAdvance("0.25 sweeps/s"));

    steady_ = new QCheckBox("Steady colours");
    describe(steady_, "Steady colours",
             "Each sweep gives every cluster a random state. This renames the states, by a "
             "symmetry of the model, to match the frame before, and fades between frames. Without "
             "it you see the raw spins, which flash.");
    connect(steady_, &QCheckBox::clicked, this,
            [this](bool on) { adjust([=](DisplaySettings& to) { to.style.steady = on; }); });
    return rowOf({captioned("L", size_), pace_, paceText_, steady_});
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

void LatticePanel::refresh() {
    const DisplaySettings& settings = controller_.lattice().settings();
    const bool hasLayers =
        std::holds_alternative<AshkinTeller>(controller_.parameters().recipe.model);
    colouring_->setCurrentIndex(static_cast<int>(settings.style.colouring));
    spinLayer_->setCurrentIndex(static_cast<int>(settings.style.spinLayer));
    spinLayer_->setVisible(hasLayers);
    spinLayer_->setEnabled(settings.style.colouring != Colouring::Clusters);
    clusterLayer_->setCurrentIndex(static_cast<int>(settings.style.clusterLayer));
    clusterLayer_->setVisible(hasLayers);
    size_->setCurrentIndex(size_->findText(QString::number(settings.L)));
    size_->setEditText(QString::number(settings.L));
    const QSignalBlocker quiet(pace_);
    pace_->setValue(static_cast<int>(
        std::lower_bound(kPaces.begin(), kPaces.end(), settings.sweepsPerSecond) - kPaces.begin()));
    paceText_->setText(QString("%1 sweeps/s").arg(settings.sweepsPerSecond));
    steady_->setChecked(settings.style.steady);
}

void LatticePanel::showPicture(const PicturePtr& picture) {
    // Long enough to soften the change, and short enough that each sweep is seen by itself.
    const double fadeSeconds =
        std::min(0.2, 0.6 / controller_.lattice().settings().sweepsPerSecond);
    view_->showPicture(picture, picture->style.steady ? fadeSeconds : 0);

    const LatticeSnapshot& lattice = *picture->lattice;
    for (int index = 0; const Layer layer : lattice.layers) {
        if (const QString name = clusterName(layer); clusterLayer_->itemText(index++) != name) {
            clusterLayer_->setItemText(index - 1, name);
        }
    }
    const double largest =
        100.0 * static_cast<double>(picture->largestCluster) / lattice.L / lattice.L;
    caption_->setText(QString("Sweep %1 · %2: %3 · the largest has %4% of the sites")
                          .arg(lattice.sweep)
                          .arg(clusterName(lattice.layer))
                          .arg(picture->clusters)
                          .arg(largest, 0, 'f', largest < 1 ? 2 : 0));
}

} // namespace clusterflip
