#include "controls/algorithm_choice.h"

#include "controls/pieces.h"
#include "style/rich_text.h"

namespace clusterflip {

AlgorithmChoice::AlgorithmChoice(const QString& name, const QString& tip,
                                 const std::function<void(const Algorithm&)>& chosen) {
    describe(this, name, tip);
    setSizeAdjustPolicy(AdjustToContents);
    connect(this, &QComboBox::activated, this,
            [this, chosen](int index) { chosen(algorithms()[itemData(index).toInt()]); });
}

void AlgorithmChoice::showRecipe(const Recipe& recipe) {
    const Model uncoupled =
        std::holds_alternative<Potts>(recipe.model) ? Model(Potts{}) : Model(AshkinTeller{});
    clear();
    for (int index = 0; const Algorithm& algorithm : algorithms()) {
        if (!algorithm.objection(uncoupled)) {
            addItem(toQt(algorithm.title), index);
        }
        ++index;
    }
    setCurrentText(toQt(recipe.algorithm->title));
}

} // namespace clusterflip
