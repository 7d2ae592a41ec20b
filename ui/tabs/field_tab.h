#pragma once

#include "tabs/figure_tab.h"

class QComboBox;
class QLabel;

namespace clusterflip {

class EitherOr;
class FigureView;

/// An external field to turn, and how the lattice on show answers it.
class FieldTab : public FigureTab {
public:
    explicit FieldTab(Controller& controller);

    [[nodiscard]] std::vector<std::string_view> figures() const override;
    void take(const Setup& setup) override;
    void fillIn(Setup& /*setup*/) const override {}

protected:
    bool event(QEvent* event) override;

private:
    void chooseDrive(Drive drive);
    void redraw() override;

    bool againstField_ = false;
    QComboBox* drive_;
    EitherOr* axis_;
    FigureView* view_;
    QLabel* equilibrium_;
};

} // namespace clusterflip
