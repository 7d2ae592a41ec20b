#include "controls/status_line.h"
#include "export/save_file.h"
#include "files/dialogs.h"
#include "state/background.h"
#include "teach/lesson_strip.h"
#include "teach/stepper.h"
#include "window/menus.h"
#include "window/workspace.h"

#include <QMainWindow>
#include <QMenu>
#include <QMenuBar>

#include <array>
#include <map>

namespace clusterflip {
namespace {

/// The headings in the list of lessons, by the number of the first lesson under each.
const std::map<int, const char*> kGroups{{1, "To begin with"},
                                         {2, "An hour on cluster algorithms"},
                                         {8, "An hour on phase transitions"},
                                         {13, "Further topics"}};

/// Page Down and Page Up are the keys that a lecturer's remote control sends.
void addRemoteControl(QMenu* menu, const MenuParts& parts, const FlagReader& readFlags) {
    LessonStrip& strip = parts.workspace.lessons();
    const std::array turns{
        menu->addAction("&Next", Qt::Key_PageDown, &strip, &LessonStrip::forward),
        menu->addAction("&Back", Qt::Key_PageUp, &strip, &LessonStrip::back)};
    // Sliders and lists keep the page keys whenever these actions are disabled.
    const auto enable = [turns, &workspace = parts.workspace] {
        for (QAction* turn : turns) {
            turn->setEnabled(workspace.lessons().isOpen() || workspace.stepper().active() ||
                             workspace.presenting());
        }
    };
    QObject::connect(&strip, &LessonStrip::openChanged, menu, enable);
    QObject::connect(&parts.workspace.stepper(), &Stepper::activeChanged, menu, enable);
    QObject::connect(&parts.workspace, &Workspace::presentingChanged, menu, enable);
    enable();

    // The program's own lessons are in memory, so the next key already finds the next one open.
    QObject::connect(&strip, &LessonStrip::ranOut, menu, [=, &strip](int direction) {
        QStringList texts;
        for (const QString& path : builtInLessons()) {
            texts << readLessonText(path);
        }
        const qsizetype present = texts.indexOf(strip.lesson().source);
        const qsizetype next = present + direction;
        if ((present >= 0 || !strip.isOpen()) && next >= 0 && next < texts.size()) {
            strip.begin(parseLesson(texts[next], readFlags),
                        direction > 0 ? LessonStrip::End::First : LessonStrip::End::Last);
        } else if (direction > 0) {
            parts.status.report("That was the last step. Press Close to return to your own runs.");
        }
    });
}

} // namespace

void addLessonsMenu(const MenuParts& parts, const FlagReader& readFlags) {
    QMenu* menu = parts.window.menuBar()->addMenu("&Lessons");
    auto* background = new Background;
    background->setParent(menu);
    LessonStrip& strip = parts.workspace.lessons();
    const auto open = [=, &strip](const QString& path) {
        background->run([=] { return parseLesson(readLessonText(path), readFlags); },
                        [&strip](const Lesson& lesson) { strip.begin(lesson); },
                        [=](const QString& reason) {
                            ask(&parts.window, "Not a lesson", path + ": " + reason + '.',
                                QMessageBox::Close);
                        });
    };
    for (int number = 1; const QString& path : builtInLessons()) {
        if (const auto group = kGroups.find(number); group != kGroups.end()) {
            menu->addSection(group->second);
        }
        const QString title = readLessonText(path).section('\n', 0, 0).mid(2);
        menu->addAction(QString(number < 10 ? "&%1  %2" : "%1  %2").arg(number).arg(title), menu,
                        [=] { open(path); });
        ++number;
    }
    menu->addSeparator();
    addRemoteControl(menu, parts, readFlags);
    menu->addSeparator();
    menu->addAction("&Open your own…", menu,
                    [=] { askToOpen(&parts.window, "Open a lesson", "Markdown (*.md)", open); });
    QAction* copy = menu->addAction("&Save a copy of this lesson…", menu, [=, &strip] {
        askToSave(
            &parts.window, "Save a copy to edit", "Markdown (*.md)", "lesson.md",
            [=, text = strip.lesson().source.toUtf8()](const QString& path) {
                background->run(
                    [=] {
                        saveFile(path, text);
                        return QString("Saved " + path);
                    },
                    [=](const QString& message) { parts.status.report(message); },
                    [=](const QString& reason) { parts.status.complain("Not saved: " + reason); });
            });
    });
    QObject::connect(menu, &QMenu::aboutToShow, copy,
                     [copy, &strip] { copy->setEnabled(strip.isOpen()); });

    // A presentation has no menu bar.
    QObject::connect(&strip, &LessonStrip::listAsked, menu, [menu](QPoint at) { menu->popup(at); });
    parts.window.addAction("Choose a lesson", Qt::CTRL | Qt::Key_L, menu,
                           [menu, &workspace = parts.workspace] {
                               menu->popup(workspace.mapToGlobal(QPoint(10, 10)));
                           });
}

} // namespace clusterflip
