#include "controls/figure_dialog.h"

#include "chart/figure_view.h"
#include "controls/pieces.h"
#include "style/rich_text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace clusterflip {

namespace {

class FigureDialog final : public QDialog {
public:
    explicit FigureDialog(FigureView& view);

private:
    struct AxisFields {
        QLineEdit* label;
        QLineEdit* from;
        QLineEdit* to;
        QCheckBox* logarithmic;
    };

    QLineEdit* addText(const QString& caption, const QString& own,
                       const std::optional<QString>& edited);
    AxisFields addAxis(const QString& name, const FigureAxis& own, const FigureAxis& drawn,
                       const AxisEdits& edits);
    /// Throws InputError.
    [[nodiscard]] FigureEdits chosen() const;
    void apply();

    FigureView& view_;
    Figure own_; ///< The figure as it was when the dialog opened.
    QFormLayout* form_;
    QLineEdit* title_;
    std::array<AxisFields, 2> axes_{};
    QComboBox* legend_;
    std::array<QCheckBox*, kEditSwitches.size()> switches_{};
    QLabel* objection_;
};

FigureDialog::FigureDialog(FigureView& view)
    : QDialog(view.window()), view_(view), own_(view.unedited()), form_(new QFormLayout(this)),
      title_(addText("Title", own_.title, view.edits().title)), objection_(new QLabel) {
    setWindowTitle("Edit the figure");
    setObjectName(windowTitle());
    setAttribute(Qt::WA_DeleteOnClose);
    const FigureEdits edits = view.edits();
    axes_ = {addAxis("x", own_.x, view.figure().x, edits.x),
             addAxis("y", own_.y, view.figure().y, edits.y)};
    for (QWidget* field : std::initializer_list<QWidget*>{axes_[1].label, axes_[1].from,
                                                          axes_[1].to, axes_[1].logarithmic}) {
        field->setEnabled(field->isEnabled() && own_.panels.empty());
    }
    legend_ = choice(
        "Legend", "An automatic one goes where it covers nothing.",
        {"automatic", "top right", "top left", "bottom left", "bottom right", "outside", "none"},
        [](int) {});
    legend_->setCurrentIndex(static_cast<int>(view.figure().legend));
    // The captions and tips, in the order of kEditSwitches.
    constexpr std::array<std::pair<const char*, const char*>, 3> kTexts{
        {{"Grid", ""},
         {"Subscripts and powers", "In your titles, labels and names of runs, x\\_a then gives "
                                   "x_a, and L\\^{1/2} gives L^{1/2}."},
         {"No “(poor fit)”", "The legend then does not mark poor fits. The notes of an exported "
                             "file still say how good each fit is."}}};
    for (std::size_t i = 0; const auto& [caption, tip] : kTexts) {
        describe(switches_[i] = new QCheckBox(caption), caption, tip);
        switches_[i]->setChecked(edits.*kEditSwitches[i].value);
        ++i;
    }
    form_->addRow("Legend", rowOf({legend_, switches_[2], nullptr}));
    form_->addRow("", rowOf({switches_[0], switches_[1], nullptr}));
    objection_->setObjectName("Objection");
    objection_->setTextFormat(Qt::PlainText);
    objection_->setWordWrap(true);
    form_->addRow(objection_);
    QPushButton* reset =
        pushButton("Remove all edits", "Remove all edits", "Undo brings them back.", [this] {
            view_.edit("removing the figure's edits", [](FigureEdits& to) { to = {}; });
            accept();
        });
    QPushButton* ok = pushButton("OK", "Apply the edits", {}, [this] { apply(); });
    form_->addRow(rowOf(
        {reset, nullptr, ok, pushButton("Cancel", "Cancel the edits", {}, [this] { reject(); })}));
    ok->setDefault(true);
    setMinimumWidth(66 * fontMetrics().averageCharWidth());
}

QLineEdit* FigureDialog::addText(const QString& caption, const QString& own,
                                 const std::optional<QString>& edited) {
    auto* field = new QLineEdit(edited.value_or(plainText(own)));
    describe(field, caption,
             "Unless “Subscripts and powers” is ticked, the text is shown as you type it. Symbols "
             "that the figure's own labels have, such as τ\\_int, keep their subscripts.");
    field->setCursorPosition(0);
    form_->addRow(caption, field);
    return field;
}

FigureDialog::AxisFields FigureDialog::addAxis(const QString& name, const FigureAxis& own,
                                               const FigureAxis& drawn, const AxisEdits& edits) {
    const auto end = [&](const QString& which, double Span::*member) {
        auto* field =
            new QLineEdit(edits.range ? QString::number(*edits.range.*member, 'g', 12) : QString());
        describe(field, name + ' ' + which,
                 "While both ends are empty, the range follows the data.");
        field->setPlaceholderText(QString::number(own.range().*member));
        return field;
    };
    const AxisFields fields{addText(name + " label", own.label, edits.label),
                            end("from", &Span::first), end("to", &Span::last),
                            new QCheckBox("Logarithmic")};
    describe(fields.logarithmic, name + " logarithmic", {});
    fields.logarithmic->setChecked(drawn.logarithmic);
    fields.logarithmic->setEnabled(!own_.isMap);
    form_->addRow(name + " from",
                  rowOf({fields.from, new QLabel("to"), fields.to, fields.logarithmic}));
    return fields;
}

FigureEdits FigureDialog::chosen() const {
    View flags;
    const auto putText = [&](const std::string& flag, const QLineEdit* field, const QString& own) {
        if (field->text() != plainText(own)) {
            flags[flag] = field->text().toStdString();
        }
    };
    const auto endIn = [](const QLineEdit* field) {
        return (field->text().isEmpty() ? field->placeholderText() : field->text()).toStdString();
    };
    putText("title", title_, own_.title);
    for (const auto& [name, fields, own] :
         {std::tuple(std::string("x"), axes_[0], own_.x), {"y", axes_[1], own_.y}}) {
        putText(name + "label", fields.label, own.label);
        if (!(fields.from->text() + fields.to->text()).isEmpty()) {
            flags[name + "lim"] = endIn(fields.from) + ':' + endIn(fields.to);
        }
        if (fields.logarithmic->isChecked() != own.logarithmic) {
            flags[name + "scale"] = own.logarithmic ? "linear" : "log";
        }
    }
    FigureEdits edits = editsFrom(flags).on(own_);
    const LegendPlace place{legend_->currentIndex()};
    edits.legend = place != own_.legend ? std::optional(place) : std::nullopt;
    for (std::size_t i = 0; i < switches_.size(); ++i) {
        edits.*kEditSwitches[i].value = switches_[i]->isChecked();
    }
    edits.hidden = view_.edits().hidden;
    requirePossible(edits, own_);
    return edits;
}

void FigureDialog::apply() {
    try {
        view_.edit("editing the figure", [edits = chosen()](FigureEdits& to) { to = edits; });
        accept();
    } catch (const InputError& error) {
        objection_->setText("Not changed: " + toQt(error.what()) + '.');
    }
}

} // namespace

void askForEdits(FigureView& view) {
    (new FigureDialog(view))->open();
}

} // namespace clusterflip
