#pragma once

#include "canvas/lattice_view.h"
#include "control/controller.h"
#include "figure/figure_kinds.h"
#include "files/study_files.h"

#include <QMainWindow>

namespace clusterflip {

class FigurePanel;
class LatticePanel;

struct WindowOptions {
    Renderer renderer = Renderer::OpenGl;
    FigureOptions figures;
    const Algorithm* against = nullptr;
    std::string_view firstFigure = "collapse"; ///< Its name in figureKinds().
    /// Where the controller's study came from, if from a file.
    QString studyPath;
    SafetyOptions safety;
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
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QWidget* makeFigureTabs(const WindowOptions& options);
    [[nodiscard]] FigureInputs figureInputs() const;

    Controller& controller_;
    StudyFiles files_;
    bool mayClose_ = false;
    LatticePanel* lattice_;
    std::vector<FigurePanel*> panels_;
};

} // namespace clusterflip
