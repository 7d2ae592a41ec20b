#include "tabs/line_controls.h"

#include "controls/parameter_field.h"
#include "controls/pieces.h"
#include "figure/line_plot.h"
#include "model/number_text.h"
#include "style/rich_text.h"
#include "survey/usual_lines.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QPushButton>

#include <algorithm>
#include <utility>

namespace clusterflip {
namespace {

bool isOn(const ScanPlan& line, const Model& model) {
    for (std::size_t index = 0; index < line.count(); ++index) {
        if (line.model(index) == model) {
            return true;
        }
    }
    return false;
}

/// The variable of a line that was drawn on the diagram, which is the fraction of the way along it.
constexpr std::string_view kAlongTheCut = "cut";

} // namespace

LineControls::LineControls(Controller& controller) : controller_(controller) {
    variable_ =
        choice("Along", "What to vary. Any other straight line can be drawn on the phase diagram.",
               {}, [this](int) { showRange(spanAlong(variable())); });
    const auto endOf = [this](const QString& name, double Span::*end) {
        return new ParameterField(controller_, name,
                                  "An end of the range that the button Measure will scan.",
                                  "-0.000", [this, end](const std::string& text) {
                                      Span span = span_;
                                      span.*end = parseReal(text, "range");
                                      showRange(span);
                                  });
    };
    from_ = endOf("From", &Span::first);
    to_ = endOf("To", &Span::last);
    measure_ =
        pushButton("Measure", "Measure",
                   "Measures the range with the present model, algorithm and sizes: first roughly, "
                   "and then with more and longer runs where the results change fast.",
                   [this] { measureOrStop(); });
    setLayout(rowOf({variable_, from_, captioned("to", to_), measure_}));
    layout()->setSpacing(4);
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Preferred);
    connect(&controller, &Controller::parametersChanged, this, &LineControls::followModel);
    connect(&controller, &Controller::studyChanged, this, &LineControls::refresh);
    connect(&controller, &Controller::viewChanged, this,
            [this, hidden = hidesExactValues(controller.view())]() mutable {
                if (std::exchange(hidden, hidesExactValues(controller_.view())) !=
                    hidesExactValues(controller_.view())) {
                    followModel();
                    shown_.reset();
                    refresh();
                }
            });
    followModel();
    refresh();
}

std::string_view LineControls::variable() const {
    return variables_.at(variable_->currentIndex());
}

Span LineControls::spanAlong(std::string_view variable) const {
    if (variable == kAlongTheCut) {
        return shown_.value().range();
    }
    const Model& model = controller_.parameters().recipe.model;
    const Span usual = factsOf(model)->usualSpan(variable);
    return hidesExactValues(controller_.view()) && variable != "field" && variable != "self-dual"
               ? offCentre(usual)
               : usual;
}

void LineControls::showRange(Span span) {
    span_ = span;
    from_->showValue(QString::number(span.first, 'g', 5));
    to_->showValue(QString::number(span.last, 'g', 5));
}

void LineControls::followModel() {
    const Model& model = controller_.parameters().recipe.model;
    std::vector<std::string_view> offered = factsOf(model)->variables();
    if (hidesExactValues(controller_.view()) && offered.front() != "T-over-Tc") {
        std::erase(offered, "T-over-Tc");
    }
    if (shown_ && shown_->path == Path::Cut && !factsOf(model)->temperature()) {
        offered.push_back(kAlongTheCut);
    }
    const Span usual = spanAlong(offered.front());
    // A range that was typed stays for as long as it is of use.
    const bool sameKind =
        std::is_permutation(offered.begin(), offered.end(), variables_.begin(), variables_.end());
    if (sameKind &&
        ((usual_ == usual && offered == variables_) || (shown_ && isOn(*shown_, model)))) {
        return;
    }
    variables_ = offered;
    usual_ = usual;
    variable_->clear();
    for (const std::string_view each : offered) {
        variable_->addItem(each == "T-over-Tc"    ? "T/Tc"
                           : each == kAlongTheCut ? "Along the line"
                           : each == "field"      ? "B"
                           : each == "Jp"         ? "J′"
                           : each == "self-dual"  ? "K, self-dual"
                                                  : toQt(each));
    }
    showRange(usual);
}

bool LineControls::measuring() const {
    const std::optional<std::size_t> line = controller_.editor().shownLine();
    return line && controller_.isUnderWay(*line) && controller_.running();
}

ScanPlan LineControls::chosenLine() const {
    if (variable() != kAlongTheCut) {
        return lineAlong(controller_.parameters(), variable(), span_);
    }
    requireAscending(span_, "range");
    const ScanPlan& cut = shown_.value();
    return cutBetween(controller_.parameters(), cut.pointAt(span_.first), cut.pointAt(span_.last),
                      cut.plane);
}

void LineControls::measureOrStop() {
    if (measuring()) {
        controller_.edit([](Editor& editor) { editor.stopScan(editor.shownLine().value()); });
    } else if (!from_->refused() && !to_->refused()) {
        controller_.attempt([this] {
            ScanPlan plan = chosenLine();
            plan.each.recipe.geometry |= controller_.view()[setting::kQuantity]->ofClusters;
            controller_.startScan(plan);
        });
    }
}

void LineControls::refresh() {
    measure_->setText(measuring() ? "Stop" : "Measure");
    const std::vector<ShownLine>& lines = controller_.shown().lines;
    const std::optional before =
        std::exchange(shown_, lines.empty() ? std::nullopt : std::optional(lines.back().scan()));
    if (shown_ == before) {
        return;
    }
    if ((before && before->path == Path::Cut) || (shown_ && shown_->path == Path::Cut)) {
        followModel();
    }
    if (!shown_) {
        return;
    }
    // The controls take up a line that has come from elsewhere, if they could have made it.
    const std::string_view name =
        shown_->path == Path::Plane ? shown_->variable() : nameIn(kPaths, shown_->path);
    const auto found = std::find(variables_.begin(), variables_.end(), name);
    if (found != variables_.end() && stateCount(shown_->each.recipe.model) ==
                                         stateCount(controller_.parameters().recipe.model)) {
        variable_->setCurrentIndex(static_cast<int>(found - variables_.begin()));
        showRange(shown_->range());
    }
}

} // namespace clusterflip
