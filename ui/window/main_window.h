#pragma once

#include "canvas/lattice_view.h"
#include "control/controller.h"
#include "figure/figure_kinds.h"

#include <QMainWindow>

namespace clusterflip {

class FigurePanel;
class LatticePanel;

struct WindowOptions {
    Renderer renderer = Renderer::OpenGl;
    FigureOptions figures;
    const Algorithm* against = nullptr;
    std::string_view firstFigure = "collapse"; ///< Its name in figureKinds().
};

/// Puts the panels together. Each talks to the controller by itself.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    static constexpr QSize kUsualSize{1280, 720};

    /// The controller must outlive the window.
    MainWindow(Controller& controller, const WindowOptions& options);

    /// The whole window, with what OpenGL draws.
    [[nodiscard]] QImage screenshot();

protected:
    bool event(QEvent* event) override;

private:
    QWidget* makeFigureTabs(const WindowOptions& options);
    [[nodiscard]] FigureInputs figureInputs() const;

    Controller& controller_;
    LatticePanel* lattice_;
    std::vector<FigurePanel*> panels_;
};

} // namespace clusterflip
