#include "files/import_dialog.h"

#include "controls/pieces.h"
#include "style/rich_text.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QFileInfo>
#include <QFontDatabase>
#include <QFormLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QSpinBox>
#include <QTableWidget>

namespace clusterflip {
namespace {

constexpr std::size_t kPreviewRows = 4;
/// The most tables or columns to offer. A file may have thousands.
constexpr std::size_t kMostChoices = 1000;

/// The first rows and the last, beside their line numbers, with the chosen column in bold.
void fillPreview(QTableWidget& preview, const TextTable* table, std::optional<std::size_t> chosen) {
    preview.clear();
    preview.setRowCount(
        table != nullptr ? static_cast<int>(std::min(table->rows.size(), kPreviewRows)) : 0);
    preview.setColumnCount(
        table != nullptr ? static_cast<int>(std::min(table->shape().width(), kMostChoices)) : 0);
    for (int shown = 0; shown < preview.rowCount(); ++shown) {
        const std::size_t row = shown + 1 < preview.rowCount() ? shown : table->rows.size() - 1;
        preview.setVerticalHeaderItem(
            shown, new QTableWidgetItem(QString("line %1").arg(table->rows[row]->number)));
        const std::string text = table->rowText(row);
        const Cells cells = cellsOf(text, table->shape().separator);
        for (int column = 0; column < std::min<qsizetype>(preview.columnCount(), std::ssize(cells));
             ++column) {
            auto* item = new QTableWidgetItem(toQt(excerpt(cells[column])));
            QFont font = preview.font();
            font.setBold(chosen == static_cast<std::size_t>(column));
            item->setFont(font);
            preview.setItem(shown, column, item);
        }
    }
    for (int column = 0; column < preview.columnCount(); ++column) {
        preview.setHorizontalHeaderItem(column,
                                        new QTableWidgetItem(toQt(table->describeColumn(column))));
    }
    preview.resizeColumnsToContents();
}

} // namespace

ImportDialog::ImportDialog(QWidget* window, Controller& controller, QString path)
    : QDialog(window), controller_(controller), path_(std::move(path)), lines_(new QLineEdit),
      asIs_(new QCheckBox("&Rows as they stand")), discard_(new QSpinBox), size_(new QSpinBox),
      preview_(new QTableWidget), warnings_(new QLabel), results_(new QLabel),
      reader_([this](const ImportState& state) { showState(state); },
              [this](const QString& reason) { showState({.text = "Not imported: " + reason}); }) {
    setWindowTitle("Import " + QFileInfo(path_).fileName());
    setAttribute(Qt::WA_DeleteOnClose);
    describe(preview_, "Import preview",
             "The first rows and the last, as they are split into cells.");
    preview_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    preview_->setSelectionMode(QAbstractItemView::NoSelection);
    preview_->setFocusPolicy(Qt::NoFocus);
    preview_->verticalHeader()->setDefaultSectionSize(fontMetrics().lineSpacing() + 4);
    preview_->setFixedHeight(static_cast<int>(kPreviewRows + 2) *
                             preview_->verticalHeader()->defaultSectionSize());
    add_ = pushButton("&Add to the collapse plot", "Add to the collapse plot",
                      "Draws this series' autocorrelation in the Collapse tab. Give its L first; "
                      "the series must also be long enough to find τ_int.",
                      [this] { addToPlot(); });
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(makeFields());
    layout->addWidget(preview_);
    layout->addWidget(makeReport(), 1);
    // The buttons are not in a QDialogButtonBox, in which Tab passes over a button.
    layout->addLayout(
        rowOf({nullptr, add_, pushButton("Close", "Close", {}, [this] { reject(); })}));
    add_->setDefault(true);
    resize(results_->fontMetrics().horizontalAdvance('0') * 88,
           std::min(window->height(), fontMetrics().lineSpacing() * 36));
    read();
}

QLayout* ImportDialog::makeFields() {
    block_ = choice("Table", "A file may hold several runs or chains. Each is a table of its own.",
                    {}, [this](int index) {
                        state_.block = index;
                        read();
                    });
    column_ =
        choice("Column", "The time series, with a row for each sample.", {}, [this](int index) {
            state_.column = column_->itemData(index).toULongLong();
            read();
        });
    comma_ = choice(
        "Comma", "A comma can be a decimal mark, or separate columns. Most files make clear which.",
        {"whichever the file suggests", "one number, 1.5", "two columns, 1 and 5"},
        [this](int) { readAfresh(); });
    describe(lines_, "Lines",
             "Takes only the rows in these lines of the file, as 5:100, 5: or :100.");
    lines_->setPlaceholderText("all");
    connect(lines_, &QLineEdit::textEdited, this, &ImportDialog::readAfresh);
    describe(asIs_, "Rows as they stand",
             "Takes all rows as one series, even where steps repeat or a row looks out of place.");
    connect(asIs_, &QCheckBox::clicked, this, &ImportDialog::readAfresh);
    describe(discard_, "Discard", "Rows to leave out at the start, before equilibrium.");
    discard_->setRange(0, std::numeric_limits<int>::max());
    discard_->setKeyboardTracking(false);
    connect(discard_, &QSpinBox::valueChanged, this, &ImportDialog::read);
    describe(size_, "Imported size",
             "The lattice size that the series is from. It labels the curve.");
    size_->setRange(0, 1'000'000);
    size_->setSpecialValueText("needed for the plot");
    connect(size_, &QSpinBox::valueChanged, this, [this] { showState(ImportState(state_)); });

    auto* usual = new QFormLayout;
    usual->addRow("&Table", block_);
    usual->addRow("C&olumn", column_);
    usual->addRow("&Discard rows", discard_);
    usual->addRow("&L", size_);
    auto* settling = new QFormLayout;
    settling->addRow("L&ines", lines_);
    settling->addRow("1,5 &means", comma_);
    settling->addRow(asIs_);
    auto* both = new QHBoxLayout;
    both->setSpacing(2 * kRowSpacing);
    both->addLayout(usual, 1);
    both->addLayout(settling, 1);
    return both;
}

QWidget* ImportDialog::makeReport() {
    warnings_->setObjectName("Import warnings");
    embolden(warnings_);
    results_->setObjectName("Import results");
    results_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    auto* report = new QWidget;
    auto* layout = new QVBoxLayout(report);
    for (QLabel* label : {warnings_, results_}) {
        label->setTextFormat(Qt::PlainText);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
        label->setWordWrap(true);
        layout->addWidget(label);
    }
    layout->addStretch();
    auto* area = new QScrollArea;
    area->setWidgetResizable(true);
    area->setWidget(report);
    return area;
}

void ImportDialog::read() {
    showState({state_.contents, state_.block, state_.column, std::nullopt, "Reading…"});
    reader_.outdate();
    const ImportChoices choices{path_, CommaMeaning{comma_->currentIndex()}, lines_->text(),
                                asIs_->isChecked(), static_cast<std::size_t>(discard_->value())};
    reader_.submit([from = state_, choices] { return runImport(from, choices); });
}

void ImportDialog::readAfresh() {
    state_ = {.column = state_.column};
    read();
}

void ImportDialog::showState(const ImportState& state) {
    state_ = state;
    const TextTable* table = state.shownTable();
    block_->clear();
    column_->clear();
    if (table != nullptr) {
        const std::vector<TextTable>& tables = state.contents->tables;
        for (const TextTable& each :
             std::span(tables).first(std::min(tables.size(), kMostChoices))) {
            block_->addItem(toQt(excerpt(each.describe(), 60)));
        }
        for (const std::size_t column : table->shape().numericColumns()) {
            column_->addItem(toQt(table->describeColumn(column)), qulonglong{column});
        }
    }
    block_->setCurrentIndex(state.block ? static_cast<int>(*state.block) : -1);
    block_->setEnabled(block_->count() > 1);
    column_->setCurrentIndex(state.column ? column_->findData(qulonglong{*state.column}) : -1);
    fillPreview(*preview_, table, state.column);
    warnings_->setText(state.warnings.join('\n'));
    warnings_->setVisible(!state.warnings.empty());
    results_->setText(state.text);
    add_->setEnabled(state.analysis && state.analysis->tauInt && size_->value() > 0);
}

void ImportDialog::addToPlot() {
    const ImportPtr series = std::make_shared<ImportedSeries>(ImportedSeries{
        QFileInfo(path_).fileName().toStdString(), size_->value(), state_.analysis.value()});
    controller_.edit([&](Editor& editor) { editor.add({{{series}}}); });
    accept();
}

} // namespace clusterflip
