#include "tabs/scaling_tab.h"

#include "chart/figure_view.h"
#include "controls/pieces.h"
#include "controls/readout.h"
#include "figure/study_figure.h"
#include "report/fit_output.h"
#include "report/scaling_output.h"
#include "style/rich_text.h"
#include "tabs/text_table_view.h"

#include <QComboBox>
#include <QHBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QPushButton>

#include <array>

namespace clusterflip {
namespace {

enum Topic { Tau, LiSokalRatio, TauExp, Heat, Trend };
constexpr std::array<std::string_view, 5> kFigures{"tau", "li-sokal", "tau-exp", "specific-heat",
                                                   "p-trend"};

void addFits(const Fitted& fitted, const Run& run, Table& all, ScalingTab::Page& page) {
    Table table = fitTable();
    for (const FitScan& scan : fitted.scans) {
        const std::string_view name = scan.best().ansatz->name;
        if (std::none_of(page.fits.begin(), page.fits.end(),
                         [&](const auto& fit) { return fit.first == name; })) {
            page.fits.emplace_back(name,
                                   toQt(all.namesOwners ? std::string(scan.best().ansatz->formula)
                                                        : describeFormula(scan.best())));
        }
        for (const SizeFit& fit : scan.fits) {
            addRow(table, fit);
        }
    }
    all.append(table, run.name);
}

ScalingTab::Page pageOf(int topic, const Overlay& shown, const ScalingOptions& options) {
    const std::vector<Scaling> scalings = analyseScalings(shown, options.Lmin);
    ScalingTab::Page page{std::array{tauFigure, liSokalFigure, tauExpFigure, heatFigure,
                                     trendFigure}[topic](shown, scalings, options)};
    Table bySize{.namesOwners = shown.several()};
    Table fits = bySize;
    for (std::size_t index = 0; const Run& run : shown.runs) {
        const Scaling& scaling = scalings[index++];
        if (topic == LiSokalRatio || topic == TauExp) {
            bySize.append(topic == TauExp ? tailTable(run, scaling.collapse) : liSokalTable(run),
                          run.name);
        }
        constexpr std::array kFitted{&Scaling::tau, &Scaling::tauOverHeat, &Scaling::tauExp,
                                     &Scaling::heat, &Scaling::tauOverHeat};
        addFits(scaling.*kFitted[topic], run, fits, page);
    }
    if (topic != Tau && topic != LiSokalRatio) {
        page.fits.clear(); // These figures offer no choice of them.
    }
    page.tables = {bySize, fits};
    std::erase_if(page.tables, [](const Table& table) { return table.rows.empty(); });

    const Scaling& current = scalings[shown.current];
    const std::optional<std::string> ofCurrent =
        topic == TauExp ? describeExponentialTimes(current) + '.' : scalingCaveat(current);
    constexpr std::array kUsualVerdicts{
        "The slope is z_int. Small lattices give a larger effective value than large ones.",
        "If the Li–Sokal bound is sharp, this ratio levels off as L grows.", "",
        "The slope tends to α/ν. Where that is 0, C_H grows as a logarithm.",
        "Tick the runs of several critical models to see how p varies."};
    page.verdict = ofCurrent ? toQt((shown.several() ? "Current run: " : "") + *ofCurrent)
                             : kUsualVerdicts[topic];
    return page;
}

} // namespace

ScalingTab::ScalingTab(Controller& controller)
    : FigureTab(controller), fitsButton_(new QPushButton("Fits")),
      view_(new FigureView("Scaling plot", "Points are measured, and lines are fitted to them. A "
                                           "hollow point is still too short a run to be fitted.")),
      tables_(new TextTableView("Scaling tables")),
      verdict_(new Readout("Scaling verdict", "What the figure shows.")),
      analysis_([this](const Page& page) { showPage(page); }) {
    topic_ = choice("Scaling figure",
                    "τ_int grows as L^z. Li and Sokal showed that it grows at least as fast as "
                    "C_H. τ_exp is the decay time of the slowest mode.",
                    {"Dynamic exponent", "Li–Sokal bound", "Exponential time", "Specific heat",
                     "p across models"},
                    [this](int) { optionsChanged(); });
    Lmin_ = choice("Smallest size fitted",
                   "The smallest size that the fits use. Automatic: the smallest that gives a good "
                   "fit, unless a larger one fits far better.",
                   {}, [this](int index) {
                       options_.Lmin = index == 0
                                           ? std::nullopt
                                           : std::optional(Lmin_->itemText(index).toDouble());
                       optionsChanged();
                   });
    describe(fitsButton_, "Fits", "Which forms are drawn. The tables have all of them.");
    fitsButton_->setMenu(new QMenu(this));
    connect(fitsButton_->menu(), &QMenu::aboutToShow, this, &ScalingTab::listFits);
    form_ =
        new EitherOr("plot", "tables",
                     "The tables have every fit from every L_min, and the numbers for each size.",
                     [this](bool tables) { showTables(tables); });
    tables_->hide();
    controlsAbove(this, {topic_, captioned("L_min", Lmin_), fitsButton_, nullptr, form_},
                  rowOf({view_, tables_}))
        ->addWidget(verdict_);

    connect(&controller, &Controller::studyChanged, this, &ScalingTab::refresh);
    connect(&controller, &Controller::notebookChanged, this, &ScalingTab::listSizes);
    listSizes();
}

std::vector<std::string_view> ScalingTab::figures() const {
    std::vector<std::string_view> names(kFigures.begin(), kFigures.end());
    std::swap(names.front(), names[topic_->currentIndex()]);
    return names;
}

void ScalingTab::take(const Setup& setup) {
    options_ = setup.figures.scaling;
    topic_->setCurrentIndex(static_cast<int>(
        (std::find(kFigures.begin(), kFigures.end(), setup.figure) - kFigures.begin()) %
        std::ssize(kFigures)));
    form_->set(setup.tables);
    showTables(setup.tables);
    listSizes();
}

void ScalingTab::fillIn(Setup& setup) const {
    setup.figures.scaling = options_;
    setup.tables = !tables_->isHidden();
}

void ScalingTab::showTables(bool tables) {
    showEither(view_, tables_, tables);
    showPage(page_);
}

void ScalingTab::listSizes() {
    QStringList items{"automatic"};
    for (const Styles styles(controller().shown()); const int L : styles.sizes()) {
        items << QString::number(L);
    }
    const QString chosen = options_.Lmin ? QString::number(*options_.Lmin) : items.front();
    Lmin_->clear();
    Lmin_->addItems(items.contains(chosen) ? items : items << chosen);
    Lmin_->setCurrentText(chosen);
    optionsChanged();
}

void ScalingTab::listFits() {
    AnsatzNames& drawn = topic_->currentIndex() == Tau ? options_.tauFits : options_.ratioFits;
    fitsButton_->menu()->clear();
    for (const auto& fit : page_.fits) {
        QAction* action =
            fitsButton_->menu()->addAction(fit.second, this, [this, &drawn, name = fit.first] {
                if (drawn.erase(name) == 0) {
                    drawn.insert(name);
                }
                optionsChanged();
            });
        action->setCheckable(true);
        action->setChecked(drawn.contains(fit.first));
    }
}

void ScalingTab::optionsChanged() {
    analysis_.outdate();
    refresh();
}

void ScalingTab::redraw() {
    analysis_.submit([topic = topic_->currentIndex(), shown = controller().shown(),
                      options = options_] { return pageOf(topic, shown, options); });
}

void ScalingTab::showPage(const Page& page) {
    page_ = page;
    fitsButton_->setEnabled(!page.fits.empty());
    verdict_->setText(richText(page.verdict));
    if (tables_->isHidden()) {
        view_->setFigure(page.figure);
    } else {
        tables_->showTables(
            page.tables, toQt(kLevelMeaning) + '\n' +
                             (topic_->currentIndex() == TauExp
                                  ? "distance: that of a size from the common curve of the others."
                                  : toQt(kPreferredRule)));
    }
}

} // namespace clusterflip
