#include "controls/lattice_panel.h"
#include "controls/remembered.h"
#include "controls/results_table.h"
#include "controls/status_line.h"
#include "style/icons.h"
#include "style/theme.h"
#include "teach/stepper.h"
#include "window/menus.h"
#include "window/preferences.h"
#include "window/workspace.h"

#include <QApplication>
#include <QLayout>
#include <QMainWindow>
#include <QMenuBar>
#include <QToolTip>

namespace clusterflip {
namespace {

QAction* forButton(QAction* action, const QString& name, const QString& tip) {
    action->setObjectName(name);
    action->setToolTip(tip);
    return action;
}

QAction* addSwitch(QMenu* menu, const QString& text, const QKeySequence& key,
                   const std::function<void(bool)>& switched) {
    QAction* action = menu->addAction(text, key);
    action->setCheckable(true);
    QObject::connect(action, &QAction::toggled, menu, switched);
    return action;
}

void addPresentationActions(QMenu* menu, const MenuParts& parts) {
    QAction* leave = parts.window.addAction("Leave the presentation", Qt::Key_Escape);
    leave->setEnabled(false);
    QAction* present = addSwitch(menu, "&Presentation", Qt::Key_F5, [parts, leave](bool on) {
        leave->setEnabled(on);
        parts.window.menuBar()->setHidden(on);
        // Larger type would enlarge the window before it fills the screen, and Qt would then not
        // let it.
        parts.window.layout()->setSizeConstraint(on ? QLayout::SetNoConstraint
                                                    : QLayout::SetDefaultConstraint);
        parts.workspace.setPresenting(on);
        parts.window.setWindowState(parts.window.windowState().setFlag(Qt::WindowFullScreen, on));
        parts.status.report(
            on ? "Escape ends the presentation, Ctrl+L chooses a lesson, and F1 lists all keys."
               : "");
    });
    QObject::connect(leave, &QAction::triggered, present, [present] {
        // A shortcut takes the key before an open list can.
        QWidget* list = QApplication::activePopupWidget();
        list != nullptr ? static_cast<void>(list->close()) : present->toggle();
    });
    QObject::connect(&parts.workspace, &Workspace::presentingChanged, &parts.status, [parts] {
        parts.status.setFont(parts.workspace.settingsFont());
        // A label with a style sheet does not take its parent's type.
        for (QWidget* part : parts.status.findChildren<QWidget*>()) {
            part->setFont(parts.workspace.settingsFont());
        }
        for (QMenu* each : parts.window.menuBar()->findChildren<QMenu*>()) {
            each->setFont(parts.workspace.settingsFont());
        }
        QToolTip::setFont(parts.workspace.settingsFont());
    });

    for (const auto& [text, key, panels] :
         {std::tuple("All pa&nels", Qt::Key_F6, "lattice,figure,results"),
          {"&Lattice alone", Qt::Key_F7, "lattice"},
          {"Fi&gure alone", Qt::Key_F8, "figure"},
          {"&Results alone", Qt::Key_F9, "results"}}) {
        menu->addAction(text, key, menu, [parts, chosen = std::string(panels)] {
            parts.controller.choose(setting::kPanels, chosen + ",model,controls");
        });
    }
}

} // namespace

void addSimulationMenu(const MenuParts& parts) {
    QMenu* menu = parts.window.menuBar()->addMenu("&Simulation");
    Controller& controller = parts.controller;
    Stepper& stepper = parts.workspace.stepper();
    const auto moves = [&] {
        return controller.running() && !controller.idle().resting() && !stepper.active();
    };
    QAction* pause = menu->addAction("Pause", Qt::Key_Space, menu, [&, moves] {
        const bool runs = !moves();
        stepper.finish();
        controller.setRunning(runs);
        if (runs) {
            controller.idle().wake();
        }
    });
    const auto name = [moves, pause] {
        pause->setText(moves() ? "Pause" : "Run");
        pause->setIcon(drawnIcon(moves() ? Icon::Pause : Icon::Run));
    };
    QObject::connect(&controller, &Controller::runningChanged, pause, name);
    QObject::connect(&controller.idle(), &IdleWatch::changed, pause, name);
    QObject::connect(&stepper, &Stepper::activeChanged, pause, name);
    name();
    QAction* step = menu->addAction("Step", Qt::Key_Period, &stepper, &Stepper::forward);
    menu->addAction("Step back", Qt::Key_Comma, &stepper, &Stepper::back);
    QAction* reset = menu->addAction("Reset", Qt::CTRL | Qt::Key_R, menu, [&] {
        stepper.finish();
        controller.reset();
    });
    step->setIcon(drawnIcon(Icon::Step));
    reset->setIcon(drawnIcon(Icon::Reset));
    parts.workspace.addButtons(
        {forButton(pause, "Pause",
                   "Pause stops the lattice and the measuring, and Run continues both (Space)"),
         forButton(step, "Step", "Step: go through a sweep, a stage at a time (full stop)"),
         forButton(
             reset, "Reset",
             "Reset: start this run again from the seed (Ctrl+R). Undo brings its results back.")});

    menu->addSeparator();
    menu->addAction("&Quench the lattice on show", Qt::CTRL | Qt::Key_U, menu, [&] {
        stepper.finish();
        controller.lattice().quench();
    });
    addSwitch(menu, "Paint with the &mouse", Qt::CTRL | Qt::Key_B,
              [parts](bool on) { parts.workspace.latticePanel().setPainting(on); });
    QAction* geometry = menu->addAction("Measure the &geometry too", menu, [&controller](bool on) {
        Parameters changed = controller.parameters();
        changed.recipe.geometry = on;
        controller.attempt([&] { controller.setParameters(changed); });
    });
    geometry->setCheckable(true);
    QObject::connect(menu, &QMenu::aboutToShow, geometry, [&controller, geometry] {
        geometry->setChecked(controller.parameters().recipe.geometry);
    });
}

void addViewMenu(const MenuParts& parts, const Preferences& preferences) {
    QMenu* menu = parts.window.menuBar()->addMenu("&View");
    parts.workspace.settingsToggle()->setShortcut(Qt::CTRL | Qt::Key_Comma);
    parts.workspace.settingsToggle()->setIconVisibleInMenu(false);
    menu->addAction(parts.workspace.settingsToggle());
    offerChoices(menu->addMenu("Second fig&ure"), parts.controller, setting::kBeside);
    menu->addSeparator();
    addLatticeActions(menu, parts);
    menu->addSeparator();
    addPresentationActions(menu, parts);
    menu->addSeparator();
    for (const auto& [text, key, step] : {std::tuple("W&ider lattice", Qt::Key_Right, 0.05),
                                          {"Wid&er figure", Qt::Key_Left, -0.05}}) {
        menu->addAction(text, Qt::ALT | key, menu, [parts, by = step] {
            parts.workspace.setLatticeShare(parts.workspace.latticeShare() + by);
        });
    }
    QAction* columns = addSwitch(menu, "&All columns", {},
                                 [parts](bool all) { parts.workspace.table().setAllColumns(all); });
    columns->setObjectName("All columns");
    remember(columns, "checked");
    QAction* dark = menu->addAction("&Dark theme", Qt::CTRL | Qt::Key_D, [] {
        applyTheme(currentTheme() == Theme::Dark ? Theme::Light : Theme::Dark);
    });
    dark->setCheckable(true);
    QObject::connect(menu, &QMenu::aboutToShow, dark,
                     [dark] { dark->setChecked(currentTheme() == Theme::Dark); });
    menu->addAction("&Full screen", Qt::Key_F11, menu, [parts] {
        parts.window.setWindowState(parts.window.windowState() ^ Qt::WindowFullScreen);
    });
    menu->addSeparator();
    menu->addAction("Rese&t layout and settings", menu, [&preferences] { preferences.reset(); });
}

} // namespace clusterflip
