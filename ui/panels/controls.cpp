#include "panels/controls.h"

#include "style/rich_text.h"

#include <QButtonGroup>
#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace clusterflip {

void describe(QWidget* control, const QString& name, const QString& tip) {
    control->setObjectName(name);
    control->setAccessibleName(name);
    control->setToolTip(richText(tip));
}

QWidget* captioned(const QString& caption, QWidget* control) {
    auto* label = new QLabel(richText(caption));
    label->setToolTip(control->toolTip());
    auto* both = new QWidget;
    both->setLayout(rowOf({label, control}));
    both->layout()->setSpacing(4);
    return both;
}

QHBoxLayout* rowOf(const QList<QWidget*>& widgets) {
    auto* row = new QHBoxLayout;
    row->setContentsMargins({});
    row->setSpacing(10);
    for (QWidget* widget : widgets) {
        widget != nullptr ? row->addWidget(widget) : row->addStretch(1);
    }
    return row;
}

QLabel* readoutLine(const QString& name, const QString& tip) {
    auto* line = new QLabel;
    describe(line, name, tip);
    line->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    line->setFixedHeight(line->fontMetrics().height() + 4);
    return line;
}

QBoxLayout* controlsAbove(QWidget* panel, const QList<QWidget*>& controls, QBoxLayout* rest) {
    auto* column = new QVBoxLayout(panel);
    column->setContentsMargins(6, 6, 6, 6);
    column->addLayout(rowOf(controls));
    column->addLayout(rest, 1);
    return column;
}

QComboBox* choice(const QString& name, const QString& tip, const QStringList& items,
                  const std::function<void(int)>& chosen) {
    auto* box = new QComboBox;
    describe(box, name, tip);
    box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    box->addItems(items);
    QObject::connect(box, &QComboBox::activated, box, chosen);
    return box;
}

QWidget* eitherOr(const QString& first, const QString& second, const QString& tip, bool secondIsOn,
                  const std::function<void(bool)>& switched) {
    auto* pair = new QWidget;
    pair->setStyleSheet("QPushButton { border: 1px solid #b4b9c0; padding: 3px 12px;"
                        "              background: palette(base); }"
                        "QPushButton:checked { background: palette(highlight);"
                        "                      color: palette(highlighted-text); }");
    pair->setLayout(rowOf({}));
    pair->layout()->setSpacing(0);
    auto* group = new QButtonGroup(pair);
    for (const bool isSecond : {false, true}) {
        auto* button = new QPushButton(isSecond ? second : first);
        describe(button, button->text(), tip);
        button->setCheckable(true);
        button->setChecked(isSecond == secondIsOn);
        group->addButton(button);
        pair->layout()->addWidget(button);
    }
    QObject::connect(group->buttons().back(), &QAbstractButton::toggled, pair, switched);
    return pair;
}

} // namespace clusterflip
