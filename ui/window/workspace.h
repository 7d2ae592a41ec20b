#pragma once

#include "canvas/lattice_view.h"
#include "control/controller.h"
#include "panels/setup.h"

class QHBoxLayout;
class QTabWidget;

namespace clusterflip {

class FigurePanel;
class LatticePanel;
class LessonStrip;
class ResultsTable;
class Stepper;
class StudyPanel;

/// The panels, and which of them are in sight. Each talks to the controller by itself.
class Workspace : public QWidget {
public:
    enum class Panels { All, Lattice, Figure, Results };

    Workspace(Controller& controller, Renderer renderer);

    /// Puts buttons for these at the start of the top row.
    void addButtons(const QList<QAction*>& actions);
    void take(const Setup& setup);
    void showPanels(Panels panels);
    /// Large type and thick lines, without the rows of settings.
    void setPresenting(bool presenting);

    [[nodiscard]] FigureInputs figureInputs() const;
    /// The name of what an export would first offer.
    [[nodiscard]] std::string_view inSight() const;

    [[nodiscard]] LatticeView& latticeView() const;
    [[nodiscard]] ResultsTable& table() const;
    [[nodiscard]] Stepper& stepper() const { return *stepper_; }
    [[nodiscard]] LessonStrip& lessons() const { return *lessons_; }

private:
    void makeTabs();
    [[nodiscard]] FigurePanel& panel(int index) const;

    Controller& controller_;
    Panels panels_ = Panels::All;
    QWidget* topRows_;
    QHBoxLayout* topRow_;
    LessonStrip* lessons_;
    LatticePanel* lattice_;
    Stepper* stepper_;
    QTabWidget* tabs_;
    StudyPanel* study_;
    QWidget* left_;
    QWidget* right_;
};

} // namespace clusterflip
