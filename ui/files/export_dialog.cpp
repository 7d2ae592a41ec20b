#include "files/export_dialog.h"

#include "controls/pieces.h"
#include "controls/remembered.h"
#include "export/lattice_file.h"
#include "files/dialogs.h"
#include "files/export_folder.h"

#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QFontDatabase>
#include <QFormLayout>
#include <QHBoxLayout>
#include <QLabel>
#include <QListWidget>
#include <QPainter>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScrollBar>
#include <QSpinBox>
#include <QStyledItemDelegate>
#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {
namespace {

constexpr QSize kPreview(600, 430);

/// Draws a line above the first figure of each tab, which groups the list of all figures.
class GroupingDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        QStyledItemDelegate::paint(painter, option, index);
        if (const FigureKind& kind = figureKinds()[index.row()];
            index.row() > 0 && tabOf(kind).kinds.front().name == kind.name) {
            painter->fillRect(QRect(option.rect.topLeft(), option.rect.topRight()),
                              option.palette.mid());
        }
    }
};

QString titleOf(std::string_view format) {
    return format == "tex"   ? "LaTeX"
           : format == "csv" ? "CSV, the numbers"
           : format == "py"  ? "Python, for matplotlib"
           : format == "png" ? "PNG"
                             : toQt(format).toUpper() + ", vector";
}

} // namespace

ExportDialog::ExportDialog(QWidget* window, Exporter& exporter, const FigureInputs& present)
    : QDialog(window), exporter_(exporter), present_(present), what_(new QListWidget),
      form_(new QFormLayout), picture_(new QLabel), text_(new QPlainTextEdit),
      summary_(new QLabel) {
    setWindowTitle("Export");
    pace_.setSingleShot(true);
    pace_.setInterval(1000);
    connect(&pace_, &QTimer::timeout, this, &ExportDialog::refresh);
    describe(what_, "What to export", "Point at a grey item to see why it cannot be exported yet.");
    for (const FigureKind& each : figureKinds()) {
        what_->addItem(toQt(each.title));
    }

    what_->setItemDelegate(new GroupingDelegate(what_));
    what_->setCurrentRow(0);
    connect(what_, &QListWidget::currentRowChanged, this, &ExportDialog::listFormats);
    format_ = choice("Format", "Every exported file contains the command that makes it again.", {},
                     [this](int) { refresh(); });
    form_->addRow(what_);
    form_->addRow("&Format", format_);
    makeSizeControls();

    picture_->setObjectName("Preview");
    picture_->setAlignment(Qt::AlignCenter);
    picture_->setWordWrap(true);
    picture_->setTextFormat(Qt::PlainText);
    describe(text_, "Text preview", "The beginning of the file.");
    text_->setReadOnly(true);
    text_->setLineWrapMode(QPlainTextEdit::NoWrap);
    text_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    picture_->setFixedSize(kPreview);
    text_->setFixedSize(kPreview);
    text_->hide();

    // The buttons are not in a QDialogButtonBox, in which Tab passes over a button.
    QPushButton* all =
        pushButton("Export &all…", "Export all…",
                   "Writes a folder for a report: the overview and the tables in every format, and "
                   "the other figures of what you have measured in the format that is chosen here.",
                   [this] { saveAll(); });
    QPushButton* toClipboard =
        pushButton("Co&py", "Copy", "Puts a picture, or a table's text, on the clipboard.", [this] {
            copy(kind());
            accept();
        });
    QPushButton* toFile =
        pushButton("&Save…", "Save…", "Asks where the file is to go.", [this] { save(); });
    QPushButton* close = pushButton("Close", "Close", {}, [this] { reject(); });

    QHBoxLayout* halves = rowOf({picture_, text_});
    halves->insertLayout(0, form_);
    auto* column = new QVBoxLayout(this);
    column->addLayout(halves);
    column->addLayout(rowOf({summary_, nullptr, all, toClipboard, toFile, close}));
    toFile->setDefault(true);
}

void ExportDialog::makeSizeControls() {
    QStringList sizes;
    for (const NamedSize& size : kSheetSizes) {
        sizes << toQt(size.title);
    }
    size_ = choice("Size",
                   "The lettering is sized for this width and height, so put the figure in your "
                   "document without scaling it.",
                   sizes, [this](int index) {
                       width_->setValue(kSheetSizes.at(index).inches.width());
                       height_->setValue(kSheetSizes.at(index).inches.height());
                   });
    size_->setPlaceholderText("Other");
    form_->addRow("Si&ze", size_);
    const auto addBox = [this]<typename Box>(Box*& box, const QString& label, auto low, auto high,
                                             auto value) {
        box = new Box;
        describe(box, QString(label).remove('&'), {});
        box->setKeyboardTracking(false);
        if constexpr (std::is_same_v<Box, QDoubleSpinBox>) {
            box->setDecimals(3);
            box->setSingleStep(0.1);
        }
        box->setRange(low, high);
        box->setValue(value);
        remember(box, "value");
        connect(box, &Box::valueChanged, this, &ExportDialog::refresh);
        form_->addRow(label, box);
    };
    const Sheet usual({});
    addBox(width_, "&Width, inches", kSmallestInches, kLargestInches, usual.inches.width());
    addBox(height_, "&Height, inches", kSmallestInches, kLargestInches, usual.inches.height());
    addBox(dpi_, "&Dots per inch", 30, 2400, usual.dpi);
    addBox(scale_, "Pi&xels per site", 0, 256, usual.pixelsPerSite);
    scale_->setSpecialValueText("automatic");
    titled_ = new QCheckBox("&Title");
    describe(titled_, "Title",
             "Puts the title above the figure. Leave it out if the figure gets a caption.");
    titled_->setChecked(usual.titled);
    remember(titled_, "checked");
    connect(titled_, &QCheckBox::toggled, this, &ExportDialog::refresh);
    keyed_ = new QCheckBox("Colour &key");
    describe(keyed_, "Colour key",
             "Says under the lattice what its colours and lines mean, beside a scale bar.");
    keyed_->setChecked(true);
    remember(keyed_, "checked");
    connect(keyed_, &QCheckBox::toggled, this, &ExportDialog::refresh);
    form_->addRow(rowOf({titled_, keyed_}));
}

void ExportDialog::addOption(const AnySetting& setting, QWidget* control) {
    form_->addRow(control);
    control->hide();
    connect(what_, &QListWidget::currentRowChanged, control, [this, control, &setting] {
        control->setVisible(kind().settingFor(setting.flag) != nullptr);
    });
}

const FigureKind& ExportDialog::kind() const {
    return figureKinds()[what_->currentRow()];
}

FigureInputs ExportDialog::inputs() const {
    using namespace setting;
    FigureInputs chosen = present_;
    if (const QSizeF inches(width_->value(), height_->value()); inches != chosen.view[kSize]) {
        chosen.view.set(kSize, fmt::format("{}x{}", inches.width(), inches.height()));
    }
    chosen.view.set(kDpi, fmt::to_string(dpi_->value()))
        .set(kScale, fmt::to_string(scale_->value()))
        .set(kNoTitle, fmt::to_string(!titled_->isChecked()));
    if (keyed_->isChecked() != Sheet(chosen.view).keyed) {
        chosen.view.set(kKey, fmt::to_string(keyed_->isChecked()));
    }
    return chosen;
}

void ExportDialog::followResults() {
    if (isVisible() && !pace_.isActive()) {
        pace_.start();
    }
}

void ExportDialog::offer(const FigureKind& firstChoice) {
    // The whole list is in sight, unless the window is too low for that.
    constexpr int kRoomForTheRest = 310;
    what_->setMinimumHeight(std::clamp(parentWidget()->height() - kRoomForTheRest, 0,
                                       what_->sizeHintForRow(0) * what_->count() + 8));
    QSignalBlocker quiet(what_);
    what_->setCurrentRow(0);
    for (int row = 0; const FigureKind& each : figureKinds()) {
        const std::string obstacle = whyNotNow(each, present_);
        const bool possible = obstacle.empty();
        what_->item(row)->setToolTip(toQt(obstacle).toHtmlEscaped());
        if (possible && &each == &firstChoice) {
            what_->setCurrentRow(row);
        }
        what_->item(row++)->setFlags(possible ? Qt::ItemIsEnabled | Qt::ItemIsSelectable
                                              : Qt::NoItemFlags);
    }
    open();
    quiet.unblock();
    emit what_->currentRowChanged(what_->currentRow());
}

void ExportDialog::listFormats() {
    const QString before = format_->currentText();
    format_->clear();
    for (const std::string_view format : formatsOf(kind())) {
        format_->addItem(titleOf(format));
    }
    format_->setCurrentText(before);
    refresh();
}

void ExportDialog::refresh() {
    if (!isVisible() || kind().source.absence(present_)) {
        return;
    }
    const std::string_view format = formatsOf(kind()).at(format_->currentIndex());
    const bool isText = format == "csv" || format == "tex" || format == "py";
    const bool hasPage = !isText || format == "py";
    const bool isLattice = kind().form == FigureKind::Picture;
    const bool isLatticeImage = format == "png" && isLattice;
    for (QWidget* control : std::initializer_list<QWidget*>{size_, width_, height_}) {
        control->setEnabled(hasPage && !isLatticeImage);
    }
    dpi_->setEnabled(format == "png" && !isLatticeImage);
    scale_->setEnabled(isLatticeImage);
    titled_->setEnabled(hasPage && (!isLattice || !present_.sideBySide.empty()));
    keyed_->setEnabled(hasPage && isLattice);
    FigureInputs previewed = inputs();
    const Sheet shown(previewed.view);
    const auto* named =
        std::find_if(kSheetSizes.begin(), kSheetSizes.end(),
                     [&](const NamedSize& size) { return size.inches == shown.inches; });
    size_->setCurrentIndex(
        named == kSheetSizes.end() ? -1 : static_cast<int>(named - kSheetSizes.begin()));
    const QSize pixels = isLatticeImage ? latticeImageSize(present_.lattices(), shown)
                                        : (shown.inches * shown.dpi).toSize();
    summary_->setText(format == "png"
                          ? QString("%1 × %2 pixels").arg(pixels.width()).arg(pixels.height())
                          : QString());

    if (!isText) {
        // The preview is twice as fine as the screen, and no finer.
        const int dpi = qRound(2 * std::min(kPreview.width() / shown.inches.width(),
                                            kPreview.height() / shown.inches.height()));
        previewed.view.set(setting::kDpi, fmt::to_string(std::max(30, dpi)))
            .reset(setting::kScale)
            .set(setting::kPixels, fmt::to_string(2 * kPreview.width()))
            .set(setting::kKey, fmt::to_string(shown.keyed));
    }
    const std::uint64_t number = ++previews_;
    if (constexpr int kMostPreviewed = 128;
        isText && isLattice && present_.lattice->side > kMostPreviewed) {
        return showPreview(QByteArray("A row for each site: too many to preview."));
    }
    exporter_.render(
        kind(), previewed, isText ? format : "png",
        [=, this](const FileContent& content) {
            if (number == previews_) {
                showPreview(content);
            }
        },
        [=, this](const QString& reason) {
            if (number == previews_) {
                showEither(text_, picture_, true);
                picture_->setText("Nothing to export: " + reason);
            }
        });
}

void ExportDialog::showPreview(const FileContent& content) {
    const auto* image = std::get_if<QImage>(&content);
    showEither(text_, picture_, image != nullptr);
    if (image == nullptr) {
        constexpr qsizetype kShownBytes = 8000;
        const int scrolled = text_->verticalScrollBar()->value();
        text_->setPlainText(QString::fromUtf8(std::get<QByteArray>(content).left(kShownBytes)));
        return text_->verticalScrollBar()->setValue(scrolled);
    }
    QImage fitted = image->scaled(kPreview * devicePixelRatioF(), Qt::KeepAspectRatio,
                                  Qt::SmoothTransformation);
    fitted.setDevicePixelRatio(devicePixelRatioF());
    picture_->setPixmap(QPixmap::fromImage(fitted));
}

void ExportDialog::save() {
    const std::string_view format = formatsOf(kind()).at(format_->currentIndex());
    askToSave(this, "Export", QString("%1 (*.%2)").arg(titleOf(format), toQt(format)),
              toQt(kind().name) + '.' + toQt(format), [this](const QString& path) {
                  exporter_.save(kind(), inputs(), path);
                  accept();
              });
}

void ExportDialog::saveAll() {
    askForExportFolder(this, [this](const QString& folder) {
        exporter_.saveAll(inputs(), folder, formatsOf(kind()).at(format_->currentIndex()));
        accept();
    });
}

void ExportDialog::copy(const FigureKind& copied) {
    const std::string_view chosen =
        isVisible() ? formatsOf(copied).at(format_->currentIndex()) : "";
    exporter_.render(
        copied, inputs(),
        chosen == "csv" || chosen == "py" || chosen == "tex" ? chosen
        : copied.form == FigureKind::Tabular                 ? formatsOf(copied).front()
                                                             : "png",
        [this, &copied](const FileContent& content) {
            if (const auto* image = std::get_if<QImage>(&content)) {
                QApplication::clipboard()->setImage(*image);
            } else {
                QApplication::clipboard()->setText(
                    QString::fromUtf8(std::get<QByteArray>(content)));
            }
            emit exporter_.saved("Copied to the clipboard: " + toQt(copied.title));
        },
        [this](const QString& reason) { emit exporter_.failed(reason); });
}

} // namespace clusterflip
