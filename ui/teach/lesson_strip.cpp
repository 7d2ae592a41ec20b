#include "teach/lesson_strip.h"

#include "controls/pieces.h"
#include "controls/readout.h"
#include "teach/stepper.h"

#include <QAbstractTextDocumentLayout>
#include <QLabel>
#include <QPushButton>
#include <QRegularExpression>
#include <QTextBrowser>
#include <QVBoxLayout>
#include <QtMath>

#include <utility>

namespace clusterflip {
namespace {

/// Markdown has no subscripts or powers, so they are written as in "τ_int" and "L^(1/ν)".
void setScripts(QTextDocument& document) {
    static const QRegularExpression script(
        "(?<=[τρzCTLp])_(int|exp|min|EE|NN|[HEc])\\b|\\^\\([^)]+\\)");
    for (QTextCursor found = document.find(script); !found.isNull();
         found = document.find(script, found)) {
        const QString text = found.selectedText();
        const bool isPower = text.startsWith('^');
        QTextCharFormat format;
        format.setVerticalAlignment(isPower ? QTextCharFormat::AlignSuperScript
                                            : QTextCharFormat::AlignSubScript);
        found.insertText(isPower ? text.mid(2).chopped(1) : text.mid(1), format);
    }
}

void closeUpParagraphs(QTextDocument& document) {
    QTextBlockFormat close;
    close.setTopMargin(0);
    close.setBottomMargin(1);
    QTextCursor all(&document);
    all.select(QTextCursor::Document);
    all.mergeBlockFormat(close);
}

} // namespace

LessonStrip::LessonStrip(Stepper& stepper)
    : stepper_(stepper), heading_(new Readout("Lesson step")), text_(new QTextBrowser) {
    setFrameShape(StyledPanel);
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    embolden(heading_);
    heading_->setTextFormat(Qt::PlainText);
    describe(text_, "Lesson text", {});
    text_->setFrameShape(NoFrame);
    text_->setOpenLinks(false);
    text_->setFocusPolicy(Qt::TabFocus);
    text_->document()->setDocumentMargin(0);

    connect(text_->document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged,
            this, [this](QSizeF size) {
                constexpr int kMostLines = 8;
                text_->setFixedHeight(
                    std::min(qCeil(size.height()) + 2, kMostLines * fontMetrics().lineSpacing()));
            });

    QPushButton* setUp = pushButton("Start &over", "Set up this step",
                                    "Starts afresh the simulation that the text is about.",
                                    [this] { emit setUpAsked(lesson_.steps[step_]); });

    QPushButton* list = pushButton("Lessons", "Lessons", "Choose another lesson (Ctrl+L).", [] {});
    connect(list, &QPushButton::clicked, this,
            [this, list] { emit listAsked(list->mapToGlobal(list->rect().bottomLeft())); });

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(8, 4, 8, 2);
    column->setSpacing(2);
    QHBoxLayout* row = rowOf(
        {heading_, setUp, list,
         pushButton("◂ &Back", "Previous step", "Goes back (Page Up).", [this] { back(); }),
         pushButton("&Next ▸", "Next step",
                    "Goes on: to the next stage of a sweep, the next step, or the next lesson "
                    "(Page Down).",
                    [this] { forward(); }),
         pushButton("Close", "Close the lesson",
                    "Closes the lesson, and returns to your own notebook (your list of runs) as "
                    "you left it.",
                    [this] { finish(); })});
    row->setStretch(0, 1);
    column->addLayout(row);
    column->addWidget(text_);
    hide();
}

void LessonStrip::begin(Lesson lesson, End end) {
    // The strip is shown last, once all that gives way to it has gone, or the window would have to
    // grow.
    if (std::exchange(lesson_, std::move(lesson)).steps.empty()) {
        stepper_.showButtons(false);
        emit openChanged(true);
    }
    goTo(end == End::First ? 0 : lesson_.steps.size() - 1);
    show();
}

void LessonStrip::finish() {
    if (!std::exchange(lesson_, {}).steps.empty()) {
        hide();
        stepper_.showButtons(true);
        emit openChanged(false);
    }
}

void LessonStrip::forward() {
    if (stepper_.hasStageAfter() || (stepper_.active() && !isOpen())) {
        stepper_.forward();
    } else if (isOpen() && step_ + 1 < lesson_.steps.size()) {
        goTo(step_ + 1);
    } else {
        emit ranOut(1);
    }
}

void LessonStrip::back() {
    if (stepper_.hasStageBefore() || !isOpen()) {
        stepper_.back();
    } else if (step_ > 0) {
        goTo(step_ - 1);
    } else {
        emit ranOut(-1);
    }
}

void LessonStrip::goTo(std::size_t step) {
    step_ = step;
    heading_->setText(QString("%1 · %2 of %3: %4")
                          .arg(lesson_.title, QString::number(step + 1),
                               QString::number(lesson_.steps.size()), lesson_.steps[step].title));
    text_->document()->setMarkdown(lesson_.steps[step].text, QTextDocument::MarkdownNoHTML);
    setScripts(*text_->document());
    closeUpParagraphs(*text_->document());

    emit setUpAsked(lesson_.steps[step]);
}

} // namespace clusterflip
