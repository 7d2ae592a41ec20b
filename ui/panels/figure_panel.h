#pragma once

#include "control/controller.h"
#include "figure/figure_kinds.h"

#include <QWidget>

namespace clusterflip {

/// A tab of figures. It redraws as results come in, but only while it is in sight.
class FigurePanel : public QWidget {
public:
    /// Whether it shows the figure of this name in figureKinds().
    [[nodiscard]] virtual bool shows(std::string_view figure) const = 0;
    /// Writes in what the user has chosen here.
    virtual void fillIn(FigureOptions& options) const = 0;

protected:
    explicit FigurePanel(Controller& controller) : controller_(controller) {}

    void refresh() {
        if (isVisible()) {
            redraw();
        }
    }
    void showEvent(QShowEvent* /*event*/) override { redraw(); }
    [[nodiscard]] Controller& controller() const { return controller_; }

private:
    virtual void redraw() = 0;

    Controller& controller_;
};

} // namespace clusterflip
