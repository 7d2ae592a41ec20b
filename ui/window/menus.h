#pragma once

#include "figure/figure_kinds.h"

#include <functional>

class QAction;
class QMainWindow;

namespace clusterflip {

class Controller;
class FigureExporter;
class LatticeFeed;
class LatticeView;
class ResultsTable;
class StudyFiles;

struct RunActions {
    QAction* pause; ///< Reads "Run" while paused.
    QAction* reset;
};

void addFileMenu(QMainWindow& window, Controller& controller, StudyFiles& files,
                 FigureExporter& exporter, const std::function<FigureInputs()>& inputs);
RunActions addRunMenu(QMainWindow& window, Controller& controller);
void addViewMenu(QMainWindow& window, LatticeFeed& feed, LatticeView& view, ResultsTable& table);
void addHelpMenu(QMainWindow& window);

} // namespace clusterflip
