#include "controls/run_list.h"

#include "controls/pieces.h"
#include "style/palette.h"
#include "style/rich_text.h"
#include "style/theme.h"

#include <QApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QMenu>
#include <QPainter>
#include <QScopedValueRollback>
#include <QStyledItemDelegate>

namespace clusterflip {
namespace {

/// The list keeps its height as it grows, so that nothing above it moves.
constexpr int kRunsInSight = 4;

/// Only the name can be typed in, and rows are as high as those of the results.
class RowDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const override {
        return index.column() == RunList::Name
                   ? QStyledItemDelegate::createEditor(parent, option, index)
                   : nullptr;
    }
    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option,
                                 const QModelIndex& index) const override {
        return {QStyledItemDelegate::sizeHint(option, index).width(),
                option.fontMetrics.height() + 5};
    }
};

QIcon swatchOf(std::optional<QRgb> colour) {
    QPixmap pixmap(48, 48);
    pixmap.fill(Qt::transparent);
    if (colour) {
        QPainter(&pixmap).fillRect(0, 16, 48, 16, themed(*colour));
    }
    return pixmap;
}

QString describeState(const EntrySnapshot& entry, bool measuring) {
    if (std::holds_alternative<ImportPtr>(entry.content)) {
        return "imported";
    }
    if (entry.finished()) {
        return entry.failure() ? "broke off" : "finished";
    }
    const double progress = entry.progress();
    return (progress > 0 ? QString("%1%").arg(std::floor(100 * progress))
                         : QString("%1 s").arg(qRound(entry.seconds()))) +
           (measuring ? "" : ", paused");
}

} // namespace

RunList::RunList(Controller& controller, QWidget* parent)
    : QTreeWidget(parent), controller_(controller) {
    describe(this, "Runs",
             "Click a run to go back to it, tick it to draw it with the current one, and "
             "double-click to rename it. Each click on the phase diagram or move of the slider "
             "begins a run, and of those that you only passed through, just the newest are kept. "
             "In a name, T is the temperature itself, not T/T_c.");
    setColumnCount(ColumnCount);
    setHeaderLabels({"", "Runs: tick to overlay", "", ""});
    header()->setStyleSheet("QHeaderView::section { border: none; padding: 1px 2px; background: "
                            "palette(alternate-base); }");
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setSelectionMode(NoSelection);
    setEditTriggers(DoubleClicked);
    setTextElideMode(Qt::ElideMiddle);
    setItemDelegate(new RowDelegate(this));
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    header()->setStretchLastSection(false);
    header()->setMinimumSectionSize(0);
    header()->setSectionResizeMode(QHeaderView::Fixed);
    header()->setSectionResizeMode(Name, QHeaderView::Stretch);

    connect(this, &QTreeWidget::itemChanged, this, &RunList::takeEdit);
    connect(this, &QTreeWidget::itemClicked, this, [this](const QTreeWidgetItem* row, int column) {
        // The second click of a double click would hit the row that has moved up.
        if (column == Tick || !afterRemoval_.hasExpired()) {
            return;
        }
        if (column == Remove) {
            afterRemoval_.setRemainingTime(QApplication::doubleClickInterval());
        }
        command(row, column == Remove ? &Editor::remove : &Editor::goTo);
    });
    connect(&controller, &Controller::notebookChanged, this, &RunList::showEntries);
    connect(&controller, &Controller::studyChanged, this, &RunList::showStates);
    showEntries();
}

void RunList::command(const QTreeWidgetItem* row,
                      const std::function<void(Editor&, std::size_t)>& command) {
    const Content content =
        controller_.editor().notebook().entries.at(indexFromItem(row).row()).content;
    QMetaObject::invokeMethod(
        this,
        [=, this] {
            if (const std::optional<std::size_t> index =
                    controller_.editor().notebook().find(content)) {
                controller_.edit([&](Editor& editor) { command(editor, *index); });
            }
        },
        Qt::QueuedConnection);
}

void RunList::takeEdit(QTreeWidgetItem* row, int column) {
    constexpr int kLongestName = 200;
    if (filling_) {
        return;
    }
    if (column == Tick) {
        command(row, [ticked = row->checkState(Tick) == Qt::Checked](
                         Editor& editor, std::size_t index) { editor.tick(index, ticked); });
    } else {
        command(row, [name = row->text(Name).simplified().left(kLongestName).toStdString()](
                         Editor& editor, std::size_t index) { editor.rename(index, name); });
    }
}

void RunList::beginRenaming() {
    show();
    QTreeWidgetItem* row = hasFocus() && currentItem() != nullptr
                               ? currentItem()
                               : topLevelItem(static_cast<int>(current_));
    if (isVisible()) {
        setCurrentItem(row, Name);
        editItem(row, Name);
    }
}

void RunList::keyPressEvent(QKeyEvent* event) {
    QTreeWidgetItem* row = currentItem();
    const int key = row != nullptr && state() != EditingState ? event->key() : 0;
    if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        command(row, &Editor::goTo);
    } else if (key == Qt::Key_Space) {
        row->setCheckState(Tick,
                           row->checkState(Tick) == Qt::Checked ? Qt::Unchecked : Qt::Checked);
    } else if (key == Qt::Key_Delete) {
        command(row, &Editor::remove);
    } else {
        QTreeWidget::keyPressEvent(event);
    }
}

void RunList::contextMenuEvent(QContextMenuEvent* event) {
    if (currentItem() == nullptr) {
        return;
    }
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction("Re&name", this, [this] {
        setFocus();
        beginRenaming();
    });
    menu->addAction("&Remove", this, [this] { command(currentItem(), &Editor::remove); });
    menu->addAction("Mer&ge the ticked runs", &controller_, &Controller::mergeTicked);
    menu->popup(event->globalPos());
}

void RunList::changeEvent(QEvent* event) {
    QTreeWidget::changeEvent(event);
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        showEntries();
    }
}

void RunList::resizeEvent(QResizeEvent* event) {
    QTreeWidget::resizeEvent(event);
    // The names come first in a narrow pane. The status line still has the current run's state.
    constexpr int kLeastEmsForStates = 24;
    setColumnHidden(State, width() < kLeastEmsForStates * fontMetrics().height());
}

void RunList::showEntries() {
    const QScopedValueRollback quiet(filling_, true);
    const Editor& editor = controller_.editor();
    const Notebook& notebook = editor.notebook();
    const auto count = static_cast<int>(notebook.entries.size());
    const bool grows = topLevelItemCount() < count;
    while (topLevelItemCount() > count) {
        delete topLevelItem(count);
    }
    while (topLevelItemCount() < count) {
        auto* row = new QTreeWidgetItem(this, {"", "", "", "×"});
        row->setFlags(Qt::ItemIsEnabled | Qt::ItemIsUserCheckable | Qt::ItemIsEditable);
        row->setTextAlignment(State, Qt::AlignRight | Qt::AlignVCenter);
        row->setTextAlignment(Remove, Qt::AlignCenter);
        row->setToolTip(Remove, "Remove it. Undo brings it back.");
    }
    for (std::size_t index = 0; const Entry& entry : notebook.entries) {
        QTreeWidgetItem& row = *topLevelItem(static_cast<int>(index));
        const bool isCurrent = index == notebook.current;
        const bool hasColour =
            controller_.shown().several() && editor.isShown(index) && !entry.isMap();
        row.setCheckState(Tick, entry.ticked ? Qt::Checked : Qt::Unchecked);
        row.setText(Name, toQt(controller_.entries()[index++].name));
        row.setToolTip(Name, "<p>" + row.text(Name).toHtmlEscaped() + "</p>");
        // The names take the swatches' room while no run has a colour.
        row.setIcon(Name, !controller_.shown().several()
                              ? QIcon()
                              : swatchOf(hasColour ? std::optional(colour::ofEntry(entry.colour))
                                                   : std::nullopt));
        QFont type;
        type.setBold(isCurrent);
        row.setFont(Name, type);
        for (int column = 0; column < ColumnCount; ++column) {
            row.setBackground(column,
                              isCurrent ? QBrush(colour::mix(palette().base().color().rgb(),
                                                             palette().link().color().rgb(), 0.12))
                                        : QBrush());
            row.setForeground(column,
                              column == Name ? palette().text() : palette().placeholderText());
        }
    }
    const int em = fontMetrics().height();
    setColumnWidth(Tick, 3 * em / 2);
    setColumnWidth(Remove, 3 * em / 2);
    setFixedHeight(kRunsInSight * sizeHintForRow(0) + header()->sizeHint().height() +
                   2 * frameWidth());
    setHidden(count == 1 && notebook.entries.front().name.empty() &&
              !notebook.entries.front().ticked);
    if (std::exchange(current_, notebook.current) != notebook.current) {
        setCurrentItem(topLevelItem(static_cast<int>(current_)), Name);
    } else if (grows) {
        scrollToBottom();
    }
    showStates();
}

void RunList::showStates() {
    const QScopedValueRollback quiet(filling_, true);
    int widest = 0;
    for (std::size_t index = 0; const EntrySnapshot& entry : controller_.entries()) {
        QTreeWidgetItem& row = *topLevelItem(static_cast<int>(index));
        row.setText(State,
                    describeState(entry, controller_.isUnderWay(index++) && controller_.running()));
        row.setToolTip(State, toQt(entry.failure().value_or("")));
        widest = std::max(widest, fontMetrics().horizontalAdvance(row.text(State) + '0'));
    }
    setColumnWidth(State, widest);
}

} // namespace clusterflip
