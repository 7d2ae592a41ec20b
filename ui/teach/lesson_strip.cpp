#include "teach/lesson_strip.h"

#include "controls/pieces.h"

#include <QAbstractTextDocumentLayout>
#include <QLabel>
#include <QPushButton>
#include <QRegularExpression>
#include <QTextBrowser>
#include <QVBoxLayout>
#include <QtMath>

namespace clusterflip {
namespace {

/// Markdown has no subscripts, so those of the program's symbols are written as in "τ_int".
void lowerSubscripts(QTextDocument& document) {
    static const QRegularExpression subscript("(?<=[τρzCTLp])_(int|exp|min|EE|NN|[HEc])\\b");
    QTextCharFormat lowered;
    lowered.setVerticalAlignment(QTextCharFormat::AlignSubScript);
    for (QTextCursor found = document.find(subscript); !found.isNull();
         found = document.find(subscript, found)) {
        found.insertText(found.selectedText().mid(1), lowered);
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

LessonStrip::LessonStrip()
    : heading_(readoutLine("Lesson step", "Lessons are in the menu.")), text_(new QTextBrowser) {
    setFrameShape(StyledPanel);
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    embolden(heading_);
    heading_->setTextFormat(Qt::PlainText);
    describe(text_, "Lesson text", {});
    text_->setFrameShape(NoFrame);
    text_->setOpenLinks(false);
    text_->document()->setDocumentMargin(0);

    connect(text_->document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged,
            this, [this](QSizeF size) {
                constexpr int kMostLines = 7;
                text_->setFixedHeight(
                    std::min(qCeil(size.height()) + 2, kMostLines * fontMetrics().lineSpacing()));
            });

    QPushButton* setUp = pushButton("Set &up again", "Set up this step",
                                    "Starts afresh the simulation that the text is about.",
                                    [this] { emit setUpAsked(lesson_.steps[step_]); });

    previous_ =
        pushButton("◂ &Back", "Previous step", "The step before (Page Up).", [this] { back(); });
    next_ = pushButton("&Next ▸", "Next step", "The next step (Page Down).", [this] { forward(); });

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(8, 4, 8, 2);
    column->setSpacing(2);
    QHBoxLayout* row =
        rowOf({heading_, setUp, previous_, next_,
               pushButton("Close", "Close the lesson", "The simulation goes on.", [this] {
                   hide();
                   emit openChanged(false);
               })});
    row->setStretch(0, 1);
    column->addLayout(row);
    column->addWidget(text_);
    hide();
}

void LessonStrip::begin(Lesson lesson) {
    lesson_ = std::move(lesson);
    // Shown last, once all that gives way to it has gone, or the window would have to grow.
    emit openChanged(true);
    goTo(0);
    show();
}

void LessonStrip::forward() {
    if (step_ + 1 < lesson_.steps.size()) {
        goTo(step_ + 1);
    }
}

void LessonStrip::back() {
    if (step_ > 0) {
        goTo(step_ - 1);
    }
}

void LessonStrip::goTo(std::size_t step) {
    step_ = step;
    heading_->setText(QString("%1 · %2 of %3: %4")
                          .arg(lesson_.title, QString::number(step + 1),
                               QString::number(lesson_.steps.size()), lesson_.steps[step].title));
    text_->document()->setMarkdown(lesson_.steps[step].text, QTextDocument::MarkdownNoHTML);
    lowerSubscripts(*text_->document());
    closeUpParagraphs(*text_->document());

    previous_->setEnabled(step > 0);
    next_->setEnabled(step + 1 < lesson_.steps.size());
    emit setUpAsked(lesson_.steps[step]);
}

} // namespace clusterflip
