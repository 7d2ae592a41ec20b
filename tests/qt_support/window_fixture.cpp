#include "qt_support/window_fixture.h"

#include "gui/setup_flags.h"
#include "model/presets.h"
#include "style/rich_text.h"
#include "support/fixtures.h"
#include "tabs/live_page.h"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QTest>
#include <QWindow>

#include <tuple>

namespace clusterflip::test {

Parameters WindowTest::smallStudy() {
    return {recipeFor(presetNamed("ising").model), {8, 16}, {.taus = 1e4}};
}

void WindowTest::open(const Parameters& parameters, WindowOptions options) {
    window.reset();
    options.readFlags = readScenario;
    controller = std::make_unique<Controller>(parameters, 2);
    window = std::make_unique<MainWindow>(*controller, options);
    window->show();
    activate();
    ASSERT_TRUE(
        eventually([&] { return lattice().scene().current && !lattice().pixels().isNull(); }));
}

FigureView& WindowTest::viewOf(std::string_view name) {
    return find<FigureView>(toQt(figureKind(name).title));
}

FigureView& WindowTest::plot(std::string_view name) {
    const LivePage& page = *viewOf(name).findChild<LivePage*>();
    EXPECT_TRUE(eventually([&] { return page.isUpToDate(); })) << name;
    return page.view();
}

void WindowTest::activate() {
    constexpr int kBriefMilliseconds = 500;
    ASSERT_TRUE(eventually([&] {
        window->activateWindow();
        if (QTest::qWaitFor([&] { return window->isActiveWindow(); }, kBriefMilliseconds)) {
            return true;
        }
        // After a dialog that closed at once, X11 and Qt may disagree on who has the focus. X11
        // tells Qt only of a change, so the focus first goes to another window.
        QWindow other;
        other.show();
        other.requestActivate();
        std::ignore = QTest::qWaitForWindowActive(&other, kBriefMilliseconds);
        return false;
    }));
}

QWidget& WindowTest::reach(const QString& name) {
    if (const QWidget& settings = find("Panel of settings");
        !find(name).isVisible() && !settings.isVisible() &&
        settings.findChild<QWidget*>(name) != nullptr) {
        click("Settings");
        QCoreApplication::processEvents();
    }
    return find(name);
}

void WindowTest::click(const QString& name) {
    ASSERT_TRUE(reach(name).isVisible()) << name.toStdString();
    QTest::mouseClick(&find(name), Qt::LeftButton);
}

void WindowTest::type(const QString& name, const QString& text) {
    QWidget& field = reach(name);
    ASSERT_TRUE(field.isVisible()) << name.toStdString();
    field.setFocus();
    QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(&field, text);
    QTest::keyClick(&field, Qt::Key_Return);
}

void WindowTest::choose(const QString& name, const QString& item) {
    auto& box = dynamic_cast<QComboBox&>(reach(name));
    const int index = box.findText(item);
    ASSERT_GE(index, 0) << item.toStdString();
    click(name);
    QTest::keyClick(box.view(), Qt::Key_Home);
    for (int i = 0; i < index && box.view()->currentIndex().row() < index; ++i) {
        QTest::keyClick(box.view(), Qt::Key_Down);
    }
    QTest::keyClick(box.view(), Qt::Key_Return);
    ASSERT_TRUE(eventually([&] { return !box.view()->isVisible() && box.isActiveWindow(); }));
}

void WindowTest::clickRun(int row, RunList::Column column) {
    auto& list = find<RunList>("Runs");
    ASSERT_TRUE(eventually([&] { return list.isVisible(); }));
    QCoreApplication::processEvents(); // The list may be about to grow.
    QTest::mouseClick(list.viewport(), Qt::LeftButton, {},
                      list.visualRect(list.model()->index(row, column)).center());
    QCoreApplication::processEvents();
}

void WindowTest::giveFile(const std::string& path) {
    ASSERT_TRUE(eventually([&] { return window->findChild<QFileDialog*>() != nullptr; }));
    auto* dialog = window->findChild<QFileDialog*>();
    dialog->activateWindow();
    ASSERT_TRUE(eventually([&] { return dialog->isActiveWindow(); }));
    type("fileNameEdit", QString::fromStdString(path));
    ASSERT_TRUE(eventually([&] { return window->findChild<QFileDialog*>() == nullptr; }));
    if (QApplication::activeModalWidget() == nullptr && window->isVisible()) {
        window->activateWindow();
    }
}

QString WindowTest::answer(const QString& title, QMessageBox::StandardButton button) {
    EXPECT_TRUE(eventually([&] { return window->findChild<QMessageBox*>(title) != nullptr; }));
    QString text = find<QMessageBox>(title).text();
    QTest::mouseClick(find<QMessageBox>(title).button(button), Qt::LeftButton);
    EXPECT_TRUE(eventually([&] { return window->findChild<QMessageBox*>(title) == nullptr; }));
    return text;
}

void WindowTest::pressInMenu(std::initializer_list<Qt::Key> keys) {
    for (const Qt::Key key : keys) {
        ASSERT_NE(QApplication::activePopupWidget(), nullptr);
        QTest::keyClick(QApplication::activePopupWidget(), key);
    }
}

void WindowTest::press(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    QTest::keyClick(window->windowHandle(), key, modifiers);
}

bool WindowTest::eventually(const std::function<bool()>& done) {
    constexpr int kPatienceMilliseconds = 30'000;
    return QTest::qWaitFor(done, kPatienceMilliseconds);
}

bool WindowTest::finishes() {
    return eventually([&] { return controller->study().finished(); });
}

} // namespace clusterflip::test
