#pragma once

#include "study/parameters.h"

#include <QComboBox>

#include <functional>

namespace clusterflip {

/// A list of the algorithms for one kind of model.
class AlgorithmChoice : public QComboBox {
public:
    /// Calls `chosen` when the user picks one.
    AlgorithmChoice(const QString& name, const QString& tip,
                    const std::function<void(const Algorithm&)>& chosen);

    /// Lists even those that the present couplings rule out: choosing one then says why.
    void showRecipe(const Recipe& recipe);
};

} // namespace clusterflip
