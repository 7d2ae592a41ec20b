#include "tabs/guess_sliders.h"

#include "controls/pieces.h"
#include "report/line_output.h"
#include "style/rich_text.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QSlider>

#include <cmath>

namespace clusterflip {
namespace {

constexpr int kNotches = 2000;
constexpr std::array kGuessed{&CollapseGuess::critical, &CollapseGuess::nu,
                              &CollapseGuess::exponent};

} // namespace

GuessSliders::GuessSliders(const std::function<void(std::optional<CollapseGuess>)>& changed) {
    QHBoxLayout* row = rowOf({});
    row->setSpacing(4);
    for (std::size_t i = 0; const auto& [name, tip] :
                            {std::pair("Critical point", "Moves the curves sideways."),
                             {"ν", "Stretches each curve by L to the power 1/ν."},
                             {"Exponent", "Scales each curve's height by this power of L."}}) {
        sliders_[i] = new QSlider(Qt::Horizontal);
        describe(sliders_[i], name, tip);
        sliders_[i]->setRange(0, kNotches);
        sliders_[i]->setSingleStep(2);
        sliders_[i]->setPageStep(kNotches / 50);
        connect(sliders_[i], &QSlider::valueChanged, this, [this, i, changed](int notch) {
            guess_.*kGuessed[i] =
                std::lerp(spans_[i].first, spans_[i].last, 1.0 * notch / kNotches);
            changed(guess_);
        });
        row->addWidget(labels_[i] = new QLabel);
        row->addWidget(sliders_[i++], 1);
        row->addSpacing(6);
    }
    row->addWidget(
        pushButton("Best fit", "Best fit",
                   "The values that bring the sizes closest together. They have no errors, as this "
                   "plot ignores the corrections to scaling, which matter on small lattices. The "
                   "figure “Curve” gives estimates that allow for them.",
                   [changed] { changed(std::nullopt); }));
    setLayout(row);
}

void GuessSliders::showGuess(const CollapseGuess& guess, const ScanPlan& plan,
                             const Observable& quantity) {
    const bool isOrder = quantity.name.starts_with("magnetisation");
    spans_ = {plan.range(), {0.3, 2.3}, isOrder ? Span{0, -1.25} : Span{0, 2.5}};
    const std::array names{toQt(symbolOfCritical(plan)), QString("ν"),
                           QString(isOrder ? "β/ν" : "γ/ν")};
    for (std::size_t i = 0; i < sliders_.size(); ++i) {
        labels_[i]->setText(richText(names[i]));
        // A slider that is being dragged is ahead of the figure.
        if (const QSignalBlocker quiet(sliders_[i]); !sliders_[i]->isSliderDown()) {
            guess_.*kGuessed[i] = guess.*kGuessed[i];
            sliders_[i]->setValue(
                qRound(kNotches * std::clamp((guess.*kGuessed[i] - spans_[i].first) /
                                                 (spans_[i].last - spans_[i].first),
                                             0.0, 1.0)));
        }
    }
    sliders_.back()->setDisabled(fixedExponentOf(quantity).has_value());
}

} // namespace clusterflip
