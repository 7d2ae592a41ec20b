#pragma once

#include "teach/lesson.h"

#include <QFrame>

class QLabel;
class QPushButton;
class QTextBrowser;

namespace clusterflip {

/// One step of a lesson at a time, above the rest of the window. It is hidden without a lesson.
class LessonStrip : public QFrame {
    Q_OBJECT

public:
    LessonStrip();

    // Each of these asks for its step to be set up.
    void begin(Lesson lesson);
    void forward();
    void back();

    [[nodiscard]] const Lesson& lesson() const { return lesson_; }

signals:
    void setUpAsked(const clusterflip::LessonStep& step);
    void openChanged(bool open);

private:
    void goTo(std::size_t step);

    Lesson lesson_;
    std::size_t step_ = 0;
    QLabel* heading_;
    QTextBrowser* text_;
    QPushButton* previous_;
    QPushButton* next_;
};

} // namespace clusterflip
