#pragma once

#include "canvas/lattice_view.h"
#include "files/exporter.h"
#include "files/study_files.h"
#include "teach/lesson.h"

#include <QMainWindow>

namespace clusterflip {

struct WindowOptions {
    Renderer renderer = Renderer::OpenGl;
    Setup setup;
    /// Where the controller's study came from, if from a file.
    QString studyPath;
    SafetyOptions safety;
    /// Lessons are written in the program's flags.
    FlagReader readFlags;
};

/// Puts the workspace, the menus and the status line together.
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
    Controller& controller_;
    StudyFiles files_;
    Exporter exporter_;
    bool mayClose_ = false;
    bool closesAfterExport_ = false;
};

} // namespace clusterflip
