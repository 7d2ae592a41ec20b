#pragma once

#include "control/controller.h"
#include "figure/collapse_figure.h"

#include <QVariantAnimation>
#include <QWidget>

namespace clusterflip {

class FigureView;

/// The collapse plot and the switches for its axes.
class CollapsePanel : public QWidget {
    Q_OBJECT

public:
    CollapsePanel(Controller& controller, const CollapseOptions& options);

    /// As chosen, even while the curves are still on their way there.
    [[nodiscard]] const CollapseOptions& options() const { return options_; }

protected:
    void showEvent(QShowEvent* event) override;

private:
    void slideTo(double scaling);
    [[nodiscard]] CollapseOptions shown() const;
    void refresh();

    Controller& controller_;
    CollapseOptions options_;
    FigureView* view_;
    QVariantAnimation slide_;
};

} // namespace clusterflip
