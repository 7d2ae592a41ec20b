#include "tabs/curves_tab.h"

#include "chart/figure_view.h"
#include "controls/pieces.h"
#include "controls/readout.h"
#include "report/line_output.h"
#include "style/rich_text.h"
#include "tabs/guess_sliders.h"
#include "tabs/line_controls.h"
#include "tabs/text_table_view.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>

#include <algorithm>

namespace clusterflip {
namespace {

std::vector<std::string> aSentenceALine(const std::string& text) {
    const std::size_t stop = text.find(". ");
    return stop == std::string::npos ? std::vector{text}
                                     : std::vector{text.substr(0, stop + 1), text.substr(stop + 2)};
}

enum class Subject { Curve, StaticCollapse, TauXi, Exponents, Tables };
constexpr std::array<std::string_view, 4> kLineFigures{"curve", "static-collapse", "tau-xi",
                                                       "exponents"};

CurvesTab::Page pageOf(Subject subject, const std::shared_ptr<const Lines>& lines,
                       LineOptions options, Units units) {
    const ScanPlan& plan = lines->leading().scan();
    const bool withKnown = options.exact > Exact::None;
    CurvesTab::Page page{.lines = lines,
                         .verdict = describeTransitions(plan, lines->analyses.back(), withKnown)};
    if (page.verdict.size() > 2) {
        // Each of several transitions has one line. The tables have all that is known of them.
        page.verdict = {page.verdict[0], page.verdict[2]};
    }
    switch (subject) {
    case Subject::Curve:
        page.figure = curveFigure(*lines, options, units);
        break;
    case Subject::StaticCollapse:
        page.guess = options.guess = guessFor(*lines, options);
        page.figure = staticCollapseFigure(*lines, options);
        page.verdict = aSentenceALine(describeStaticCollapse(*lines, options));
        break;
    case Subject::TauXi:
        page.figure = tauXiFigure(*lines);
        page.verdict = {"τ_int grows as ξ^z until ξ reaches L, and then no further."};
        break;
    case Subject::Exponents:
        page.figure = exponentsFigure(*lines, options);
        page.verdict = {"For Ashkin–Teller, choose self-dual under Along."};
        if (plan.path == Path::SelfDual) {
            page.verdict = {"ν and α/ν change along the curve, while γ/ν stays 7/4.",
                            "Small lattices give a larger z_int than the paper's."};
        }
        break;
    case Subject::Tables:
        for (std::size_t index = 0; const ShownLine& line : lines->shown.lines) {
            const LineAnalysis& analysis = lines->analyses[index++];
            std::vector<Table> tables = lineTables(line.scan(), analysis, units, withKnown);
            Table& found = *tables.insert(tables.begin(), {{"transition"}});
            for (const std::string& sentence :
                 describeTransitions(line.scan(), analysis, withKnown)) {
                found.rows.push_back({sentence});
            }
            for (const Table& table : tables) {
                page.tables.emplace_back(Table{.namesOwners = lines->analyses.size() > 1})
                    .append(table, line.name);
            }
        }
    }
    return page;
}

} // namespace

CurvesTab::CurvesTab(Controller& controller)
    : FigureTab(controller),
      view_(new FigureView("Curve plot", "Points are measured, and the bands between them are "
                                         "reweighted. Click a point to see that lattice.")),
      tables_(new TextTableView("Curve tables")),
      verdict_{new Readout("Curve verdict",
                           "Where the Binder ratios of the sizes cross, taken on to infinite L."),
               new Readout("Curve exponents",
                           "ξ grows as the distance from the transition to the power −ν. At the "
                           "transition, the magnetisation falls as L^−β/ν, and χ grows as L^γ/ν.")},
      analysis_([this](const Page& page) { showPage(page); }) {
    auto* range = new LineControls(controller);
    topic_ = choice("Curve figure", "The static collapse puts all sizes on one curve.",
                    {"Curve", "Static collapse", "τ against ξ", "Exponents", "Tables"},
                    [this](int) { chooseTopic(); });
    quantity_ =
        choice("Curve quantity", "All of them are measured at once.", {}, [this](int index) {
            options_.quantity = quantities_.at(index);
            if (options_.guess) {
                options_.guess->exponent = 0;
            }
            optionsChanged();
        });
    quantity_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    quantity_->setMinimumContentsLength(9);
    quantity_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    exact_ = choice("Exact answers",
                    "What is known exactly: the critical point and its exponents, and for the 2D "
                    "Ising model the curves of the infinite lattice (Onsager, Yang) and of each "
                    "finite one (Kaufman).",
                    {"hidden", "values", "L = ∞", "each L"}, [this](int index) {
                        options_.exact = Exact{index};
                        optionsChanged();
                    });
    sliders_ = new GuessSliders([this](std::optional<CollapseGuess> guess) {
        options_.guess = guess;
        refresh();
    });
    tables_->hide();
    sliders_->hide();
    QBoxLayout* column = controlsAbove(this, {range, topic_, quantity_}, rowOf({view_, tables_}));

    column->setSpacing(2);
    column->addWidget(sliders_);
    QHBoxLayout* firstLine = rowOf({verdict_[0], captioned("Exact", exact_)});
    firstLine->setStretch(0, 1);
    column->addLayout(firstLine);
    column->addWidget(verdict_[1]);

    connect(view_, &FigureView::pointChosen, this, &CurvesTab::putOnShow);
    connect(&controller, &Controller::lineBegun, this, [this, &controller] {
        const Path path = controller.shown().lines.back().scan().path;
        const bool isSelfDual = path == Path::SelfDual;
        if (path == Path::Field) {
            options_.quantity = &observableNamed("magnetisation_signed");
        }
        if (isSelfDual || Subject{topic_->currentIndex()} == Subject::Exponents) {
            topic_->setCurrentIndex(
                static_cast<int>(isSelfDual ? Subject::Exponents : Subject::Curve));
        }
        options_.guess.reset();
        optionsChanged();
    });
    connect(&controller, &Controller::notebookChanged, this, &CurvesTab::optionsChanged);
    connect(&controller, &Controller::unitsChanged, this, &CurvesTab::optionsChanged);
    connect(&controller, &Controller::studyChanged, this, [this, &controller] {
        if (page_.lines && !page_.lines->areOf(controller.shown())) {
            refresh();
        }
    });
    listQuantities();
}

bool CurvesTab::event(QEvent* event) {
    if (event->type() == QEvent::ShowToParent || event->type() == QEvent::HideToParent) {
        controller().setUsualUnits(event->type() == QEvent::ShowToParent ? Units::Textbook
                                                                         : Units::Paper);
    }
    return FigureTab::event(event);
}

std::vector<std::string_view> CurvesTab::figures() const {
    std::vector<std::string_view> names(kLineFigures.begin(), kLineFigures.end());
    std::swap(names.front(), names[topic_->currentIndex() % names.size()]);
    return names;
}

void CurvesTab::take(const Setup& setup) {
    options_ = setup.figures.lines;
    marksLattice_ = setup.panels.lattice;
    exact_->setCurrentIndex(static_cast<int>(options_.exact));
    topic_->setCurrentIndex(static_cast<int>(
        (std::find(kLineFigures.begin(), kLineFigures.end(), setup.figure) - kLineFigures.begin()) %
        std::ssize(kLineFigures)));
    optionsChanged();
}

void CurvesTab::listQuantities() {
    const Overlay& shown = controller().shown();
    const Model& model = shown.lines.empty() ? controller().parameters().recipe.model
                                             : shown.lines.back().scan().each.recipe.model;
    const Subject subject{topic_->currentIndex()};
    std::vector<const Observable*> listed;
    for (const char* name : {"energy", "specific_heat", "magnetisation", "susceptibility_connected",
                             "binder", "xi", "tau_int"}) {
        listed.push_back(&observableNamed(name));
    }
    for (const Observable* other : observablesOf(model)) {
        if (std::find(listed.begin(), listed.end(), other) == listed.end()) {
            listed.push_back(other);
        }
    }
    std::erase_if(listed, [=](const Observable* each) {
        return subject == Subject::StaticCollapse && !canCollapse(*each);
    });
    if (std::exchange(quantities_, listed) != listed) {
        quantity_->clear();
        for (const Observable* each : listed) {
            quantity_->addItem(toQt(each->title));
        }
    }
    const auto index =
        (std::find(listed.begin(), listed.end(), options_.quantity) - listed.begin()) %
        std::ssize(listed);
    options_.quantity = listed[index];
    quantity_->setCurrentIndex(static_cast<int>(index));
    quantity_->setEnabled(subject <= Subject::StaticCollapse);
}

void CurvesTab::chooseTopic() {
    listQuantities();
    // Finding the collapse is the exercise, so it does not begin with the answer.
    if (Subject{topic_->currentIndex()} == Subject::StaticCollapse && !options_.guess &&
        page_.lines) {
        options_.guess =
            StaticCollapse(page_.lines->leading(), page_.lines->analyses.back(), *options_.quantity)
                .plain();
    }
    optionsChanged();
}

void CurvesTab::optionsChanged() {
    listQuantities();
    analysis_.outdate();
    refresh();
}

void CurvesTab::redraw() {
    if (controller().shown().lines.empty()) {
        analysis_.outdate();
        return showPage({.figure = {.placeholder = "Press Measure."},
                         .verdict = {"Energy, magnetisation and more across the transition,",
                                     "for the present model, algorithm and sizes."}});
    }
    analysis_.submit([subject = Subject{topic_->currentIndex()}, shown = controller().shown(),
                      before = page_.lines, options = options_, units = controller().units()] {
        const auto lines =
            std::make_shared<Lines>(before && before->areOf(shown) ? *before : Lines(shown));
        lines->shown = shown; // Names and colours may have changed.
        return pageOf(subject, lines, options, units);
    });
}

void CurvesTab::showPage(const Page& page) {
    page_ = page;
    showEither(view_, tables_, !page.tables.empty());
    sliders_->setVisible(page.guess.has_value());
    for (std::size_t line = 0; line < verdict_.size(); ++line) {
        verdict_[line]->setText(line < page.verdict.size() ? richText(toQt(page.verdict[line]))
                                                           : QString());
    }
    if (page.guess) {
        sliders_->showGuess(options_.guess.value_or(*page.guess), page.lines->leading().scan(),
                            *options_.quantity);
    }
    if (!page.tables.empty()) {
        return tables_->showTables(page.tables,
                                   "Peaks and crossings are those of the reweighted curves.");
    }
    Figure figure = page.figure;
    for (std::size_t index = 0;
         marksLattice_ && page.lines && Subject{topic_->currentIndex()} == Subject::Curve &&
         index < page.lines->leading().points.size();
         ++index) {
        if (const ScanPlan& plan = page.lines->leading().scan();
            plan.model(index) == controller().parameters().recipe.model) {
            figure.series.push_back(
                {{},
                 {.colour = colour::kFaintInk, .line = Line::Faint},
                 {{plan.x(index), figure.y.min}, {plan.x(index), 3 * std::abs(figure.y.max) + 1}}});
            figure.annotations.push_back(
                {"on show", plan.x(index), figure.y.min, Anchor::AboveRight});
        }
    }
    view_->setFigure(std::move(figure));
}

void CurvesTab::putOnShow(const DataPoint& chosen) {
    if (!page_.lines || Subject{topic_->currentIndex()} != Subject::Curve) {
        return;
    }
    const std::vector<MeasuredPoint> points =
        measuredPoints(*page_.lines, page_.lines->leading(), options_, controller().units());
    const auto point = std::find_if(points.begin(), points.end(), [&](const MeasuredPoint& each) {
        return each.drawn.x == chosen.x && each.drawn.y == chosen.y;
    });
    if (point == points.end()) {
        return;
    }
    const ScanPlan plan = page_.lines->leading().scan();
    controller().attempt([&] {
        controller().setModel(plan.model(point->index));
        DisplaySettings display = controller().lattice().settings();
        display.L = std::min(point->L, maxDisplaySize(dimension(plan.each.recipe.model)));
        controller().lattice().setSettings(display);
    });
}

} // namespace clusterflip
