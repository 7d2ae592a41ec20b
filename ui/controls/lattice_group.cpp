#include "controls/lattice_group.h"

#include "controls/bound_control.h"
#include "controls/pieces.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>

#include <algorithm>

namespace clusterflip {

LatticeGroup::LatticeGroup(Controller& controller)
    : SettingsGroup("Lattice on show"), controller_(controller) {
    const auto takeSize = [this] {
        const QString typed = size_->currentText();
        // The empty text would stand for the usual size.
        if (typed.isEmpty() || !controller_.choose(setting::kShowL, typed.toStdString())) {
            refresh();
        }
    };
    size_ = choice(
        "Lattice size",
        "The number of sites along each side of the lattice that is drawn: from 2 to 16384, or to "
        "256 in three dimensions and 64 in four.",
        {"8", "16", "32", "64", "128", "256", "512", "1024", "2048", "4096", "8192", "16384"},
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
             "How fast the lattice on show runs. The measurements come from other lattices, which "
             "always run at full speed.");
    pace_->setRange(0, kPaces.size() - 1);
    pace_->setPageStep(1);
    pace_->setMinimumWidth(50);
    connect(pace_, &QSlider::valueChanged, this, [this](int index) {
        controller_.choose(setting::kPace, QString::number(kPaces.at(index)).toStdString());
    });
    paceText_ = new QLabel;
    whenFontChanges(*paceText_, [label = paceText_] {
        label->setMinimumWidth(label->fontMetrics().horizontalAdvance("0.25 sweeps/s"));
    });

    auto* pace = new QWidget;
    pace->setLayout(rowOf({pace_, paceText_}));
    addRow("Shown L", size_);
    addRow("Pace", pace);
    for (const AnySetting* each : styleSettings()) {
        if (each->control.place == Control::AboveLattice) {
            addRow({}, new BoundControl(controller, *each));
        }
    }
    addRow({}, new BoundControl(controller, setting::kSteady));
    connect(&controller, &Controller::viewChanged, this, &LatticeGroup::refresh);
    refresh();
}

void LatticeGroup::refresh() {
    const DisplaySettings& settings = controller_.lattice().settings();
    size_->setCurrentIndex(size_->findText(QString::number(settings.L)));
    size_->setEditText(QString::number(settings.L));
    const QSignalBlocker quiet(pace_);
    pace_->setValue(static_cast<int>(
        std::lower_bound(kPaces.begin(), kPaces.end(), settings.sweepsPerSecond) - kPaces.begin()));
    paceText_->setText(QString(settings.sweepsPerSecond == 1 ? "%1 sweep/s" : "%1 sweeps/s")
                           .arg(settings.sweepsPerSecond));
}

} // namespace clusterflip
