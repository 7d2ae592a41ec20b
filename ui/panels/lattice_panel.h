#pragma once

#include "canvas/lattice_view.h"
#include "control/controller.h"

class QCheckBox;
class QComboBox;
class QHBoxLayout;
class QLabel;
class QSlider;

namespace clusterflip {

/// The chain on show, with the controls for how it is drawn.
class LatticePanel : public QWidget {
    Q_OBJECT

public:
    LatticePanel(Controller& controller, Renderer renderer);

    [[nodiscard]] LatticeView& view() const { return *view_; }

private:
    QHBoxLayout* makeStyleRow();
    QHBoxLayout* makePaceRow();
    void adjust(const std::function<void(DisplaySettings&)>& change);
    void refresh();
    void showPicture(const PicturePtr& picture);

    Controller& controller_;
    LatticeView* view_;
    QLabel* caption_;
    QComboBox* colouring_;
    QComboBox* spinLayer_;
    QComboBox* clusterLayer_;
    QComboBox* size_;
    QSlider* pace_;
    QLabel* paceText_;
    QCheckBox* steady_;
};

} // namespace clusterflip
