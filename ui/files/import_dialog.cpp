#include "files/import_dialog.h"

#include "controls/pieces.h"
#include "import/user_data.h"
#include "report/series_output.h"
#include "style/rich_text.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QFileInfo>
#include <QFontDatabase>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

namespace clusterflip {
namespace {

/// Keeps the table and the column of `reading`, if it has them.
ImportDialog::Reading analyse(ImportDialog::Reading reading, const QString& path,
                              CommaMeaning comma, std::size_t discard) {
    try {
        if (!reading.table) {
            reading.table = std::make_shared<TextTable>(
                TextTable::fromFile(QFile::encodeName(path).toStdString(), comma));
            reading.column = seriesColumn(*reading.table, std::nullopt);
        }
        if (!reading.column) {
            reading.text = "Choose a column.";
            return reading;
        }
        const std::vector<double> samples = reading.table->numbers(*reading.column);
        reading.analysis =
            analyseSamples(std::span(samples).subspan(std::min(discard, samples.size())));
        reading.text = toQt(seriesText(*reading.analysis));
    } catch (const std::exception& error) {
        reading.text = "Not imported: " + toQt(error.what()).remove(toQt(kCommaFlagHint));
    }
    return reading;
}

} // namespace

ImportDialog::ImportDialog(QWidget* window, Controller& controller, QString path)
    : QDialog(window), controller_(controller), path_(std::move(path)), discard_(new QSpinBox),
      size_(new QSpinBox), results_(new QLabel),
      reader_([this](const Reading& reading) { showReading(reading); }) {
    setWindowTitle("Import " + QFileInfo(path_).fileName());
    setAttribute(Qt::WA_DeleteOnClose);
    column_ =
        choice("Column", "The time series, with a row for each sample.", {}, [this](int index) {
            reading_.column = column_->itemData(index).toULongLong();
            read();
        });
    comma_ = choice(
        "Comma", "A comma can be a decimal mark, or separate columns. Most files make clear which.",
        {"whichever the file suggests", "one number, 1.5", "two columns, 1 and 5"}, [this](int) {
            reading_ = {};
            read();
        });
    describe(discard_, "Discard", "Rows to leave out at the start, before equilibrium.");
    discard_->setRange(0, std::numeric_limits<int>::max());
    discard_->setKeyboardTracking(false);
    connect(discard_, &QSpinBox::valueChanged, this, &ImportDialog::read);
    describe(size_, "Imported size",
             "The lattice size that the series is from. It labels the curve.");
    size_->setRange(0, 1'000'000);
    size_->setSpecialValueText("needed for the plot");
    connect(size_, &QSpinBox::valueChanged, this, [this] { showReading(Reading(reading_)); });
    results_->setObjectName("Import results");
    results_->setTextFormat(Qt::PlainText);
    results_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    results_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    results_->setWordWrap(true);
    results_->setAlignment(Qt::AlignTop);
    results_->setMinimumSize(results_->fontMetrics().horizontalAdvance('0') * 72,
                             results_->fontMetrics().lineSpacing() * 10);

    add_ =
        pushButton("&Add to the collapse plot", "Add to the collapse plot",
                   "It needs an L, and a series long enough for τ_int.", [this] { addToPlot(); });
    auto* form = new QFormLayout(this);
    form->addRow("C&olumn", column_);
    form->addRow("1,5 &means", comma_);
    form->addRow("&Discard rows", discard_);
    form->addRow("&L", size_);
    form->addRow(results_);
    // Not a QDialogButtonBox, in which Tab passes over a button.
    form->addRow(rowOf({nullptr, add_, pushButton("Close", "Close", {}, [this] { reject(); })}));
    add_->setDefault(true);
    read();
}

void ImportDialog::read() {
    showReading({reading_.table, reading_.column, std::nullopt, "Reading…"});
    reader_.outdate();
    reader_.submit([from = reading_, path = path_, comma = CommaMeaning{comma_->currentIndex()},
                    discard = discard_->value()] { return analyse(from, path, comma, discard); });
}

void ImportDialog::showReading(const Reading& reading) {
    if (std::exchange(reading_, reading).table != reading.table || !reading.table) {
        column_->clear();
        for (const std::size_t column :
             reading.table ? reading.table->numericColumns() : std::vector<std::size_t>()) {
            column_->addItem(toQt(reading.table->nameOf(column)), qulonglong{column});
        }
    }
    column_->setCurrentIndex(reading.column ? column_->findData(qulonglong{*reading.column}) : -1);
    results_->setText(reading.text);
    add_->setEnabled(reading.analysis && reading.analysis->tauInt && size_->value() > 0);
}

void ImportDialog::addToPlot() {
    const ImportPtr series = std::make_shared<ImportedSeries>(ImportedSeries{
        QFileInfo(path_).fileName().toStdString(), size_->value(), reading_.analysis.value()});
    controller_.edit([&](Editor& editor) { editor.add({{{series}}}); });
    accept();
}

} // namespace clusterflip
