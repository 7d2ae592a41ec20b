#pragma once

#include "curves/static_collapse.h"

#include <QWidget>

#include <array>
#include <functional>

class QLabel;
class QSlider;

namespace clusterflip {

/// The three numbers of a static collapse, and a button for their best values.
class GuessSliders : public QWidget {
public:
    /// `changed` gets a guess when the user moves a slider, and none when they ask for the best.
    explicit GuessSliders(const std::function<void(std::optional<CollapseGuess>)>& changed);

    void showGuess(const CollapseGuess& guess, const ScanPlan& plan, const Observable& quantity);

private:
    CollapseGuess guess_;
    std::array<Span, 3> spans_;
    std::array<QSlider*, 3> sliders_{};
    std::array<QLabel*, 3> labels_{};
};

} // namespace clusterflip
