#include "ui/window_fixture.h"

#include "model/presets.h"
#include "support/fixtures.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QTest>

namespace clusterflip::test {

Parameters WindowTest::smallStudy() {
    return {recipeFor(presetNamed("ising").model), {8, 16}, {.taus = 1e4}};
}

void WindowTest::open(const Parameters& parameters, Renderer renderer) {
    controller = std::make_unique<Controller>(parameters, 2);
    window = std::make_unique<MainWindow>(*controller, WindowOptions{.renderer = renderer});
    window->show();
    activate();
    ASSERT_TRUE(
        eventually([&] { return lattice().scene().current && !lattice().pixels().isNull(); }));
}

void WindowTest::activate() {
    window->activateWindow();
    ASSERT_TRUE(eventually([&] { return window->isActiveWindow(); }));
}

void WindowTest::click(const QString& name) {
    ASSERT_TRUE(find(name).isVisible()) << name.toStdString();
    QTest::mouseClick(&find(name), Qt::LeftButton);
}

void WindowTest::type(const QString& name, const QString& text) {
    QWidget& field = find(name);
    ASSERT_TRUE(field.isVisible()) << name.toStdString();
    field.setFocus();
    QTest::keyClick(&field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(&field, text);
    QTest::keyClick(&field, Qt::Key_Return);
}

void WindowTest::choose(const QString& name, const QString& item) {
    auto& box = find<QComboBox>(name);
    const int index = box.findText(item);
    ASSERT_GE(index, 0) << item.toStdString();
    click(name);
    QTest::keyClick(box.view(), Qt::Key_Home);
    for (int i = 0; i < index; ++i) {
        QTest::keyClick(box.view(), Qt::Key_Down);
    }
    QTest::keyClick(box.view(), Qt::Key_Return);
    ASSERT_TRUE(eventually([&] { return !box.view()->isVisible() && window->isActiveWindow(); }));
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
