#pragma once

#include "state/controller.h"
#include "tabs/setup.h"

#include <QEvent>
#include <QWidget>

namespace clusterflip {

/// A tab of figures. It redraws as results come in, but only while it is in sight.
class FigureTab : public QWidget {
public:
    /// The names in figureKinds() of what it can show, that in sight first.
    [[nodiscard]] virtual std::vector<std::string_view> figures() const = 0;
    virtual void take(const Setup& setup) = 0;
    /// Writes in what the user has chosen here.
    virtual void fillIn(Setup& setup) const = 0;

protected:
    explicit FigureTab(Controller& controller) : controller_(controller) {}

    void refresh() {
        if (isVisible()) {
            redraw();
        }
    }
    void showEvent(QShowEvent* /*event*/) override { redraw(); }
    void changeEvent(QEvent* event) override {
        if (event->type() == QEvent::PaletteChange) {
            refresh();
        }
    }
    [[nodiscard]] Controller& controller() const { return controller_; }

private:
    virtual void redraw() = 0;

    Controller& controller_;
};

} // namespace clusterflip
