#include "teach/stepper.h"

#include "controls/pieces.h"
#include "controls/readout.h"
#include "style/rich_text.h"
#include "teach/stage_painter.h"

#include <QComboBox>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QVBoxLayout>

namespace clusterflip {
namespace {

constexpr int kUsualSide = 16;
constexpr int kLargestSide = 32;

class StageView final : public QWidget {
public:
    explicit StageView(const Stepper& stepper) : stepper_(stepper) { setMinimumSize(110, 110); }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        if (const Stage* stage = stepper_.stage()) {
            const int side = std::min(width(), height());
            QPainter painter(this);
            paintStage(painter, *stage, stepper_.side(),
                       QRect((width() - side) / 2, (height() - side) / 2, side, side));
        }
    }

private:
    const Stepper& stepper_;
};

QString titleOf(StageKind kind) {
    constexpr std::array kTitles{"Spins",           "The frozen layer", "Effective couplings",
                                 "Satisfied bonds", "Kept bonds",       "Clusters",
                                 "New colours"};
    return kTitles.at(static_cast<std::size_t>(kind));
}

/// What the colours of the discs stand for, as rich text.
QString keyOf(const Stage& stage, const Model& model) {
    constexpr int kMostListed = 8;
    const ShownSpins spins(model, stage.layer.value_or(Layer::Whole));
    QString key = toQt(spins.symbol());
    for (int state = 0; state < std::min(spins.count(), kMostListed); ++state) {
        key += QString(" &nbsp; <span style='background:%1'>&nbsp;&nbsp;&nbsp;</span> %2")
                   .arg(QColor(colourOf(stage, static_cast<std::uint8_t>(state))).name(),
                        toQt(spins.nameOf(state)));
    }
    return "<span>" + key + "</span>";
}

} // namespace

Stepper::Stepper(Controller& controller)
    : controller_(controller), drawing_(new StageView(*this)),
      heading_(new Readout("Stage", "This is a real sweep of the lattice on show.")),
      key_(new Readout("Stage key")), caption_(new Readout("Stage caption", {}, 2)),
      buttons_(new QWidget) {
    describe(drawing_, "Stage picture",
             "Discs are spins, rods are bonds, and shaded blobs are clusters.");
    embolden(heading_);
    heading_->setAlignment(Qt::AlignCenter);

    caption_->setAlignment(Qt::AlignHCenter | Qt::AlignTop);

    back_ = pushButton("◂ Back", "Stage back", "The stage before (comma, or Page Up)",
                       [this] { back(); });
    size_ = choice("Stepped size", "The number of sites along each side.",
                   {"8", "12", "16", "24", "32"}, [this](int index) {
                       setSide(size_->itemText(index).toInt());
                       startOver();
                   });

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(heading_);
    column->addWidget(drawing_, 1);
    key_->setAlignment(Qt::AlignCenter);
    column->addWidget(key_);
    column->addWidget(caption_);
    column->addWidget(buttons_);
    buttons_->setLayout(
        rowOf({captioned("L", size_), nullptr, back_,
               pushButton("Next ▸", "Stage forward", "The next stage (full stop, or Page Down)",
                          [this] { forward(); }),
               nullptr, pushButton("Done", "Done stepping", "Lets the lattice run again.", [this] {
                   finish();
               })}));

    connect(&controller.lattice(), &LatticeFeed::storyReady, this, &Stepper::take);
    connect(&controller, &Controller::parametersChanged, this, [this] {
        if (active_ && (waiting_ || recipe_ != controller_.parameters().recipe)) {
            canBeTold(controller_.lattice().leadingRecipe()) ? startOver() : finish();
        }
    });
}

const Stage* Stepper::stage() const {
    return stories_.empty() ? nullptr : &stories_[story_]->stages[stage_];
}

bool Stepper::hasStageAfter() const {
    return active_ && (waiting_ || stage_ + 1 < stories_[story_]->stages.size());
}

void Stepper::showButtons(bool shown) {
    buttons_->setVisible(shown);
}

void Stepper::setSide(int L) {
    L = std::min(L, maxDisplaySize(dimension(controller_.parameters().recipe.model)));
    controller_.setView(ViewState(controller_.view()).set(setting::kShowL, std::to_string(L)));
}

void Stepper::startOver() {
    recipe_ = controller_.parameters().recipe;
    stories_.clear();
    waiting_ = true;
    controller_.lattice().step();
}

void Stepper::forward() {
    if (!canBeTold(controller_.lattice().leadingRecipe())) {
        controller_.setRunning(false);
        controller_.lattice().step();
        emit controller_.notice("That was one whole sweep. Its stages can be shown only in two "
                                "dimensions, and for algorithms that flip all clusters at once.");
    } else if (!std::exchange(active_, true)) {
        controller_.lattice().setHeld(true);
        sizeBefore_ = controller_.lattice().settings().L;
        setSide(sizeBefore_ > kLargestSide ? kUsualSide : sizeBefore_);
        if (sizeBefore_ > kLargestSide) {
            emit controller_.notice(
                QString(
                    "The lattice on show has L = %1 while you step. Measuring goes on as before.")
                    .arg(kUsualSide));
        }
        startOver();
        emit activeChanged(true);
    } else if (!waiting_) {
        if (stage_ + 1 < stories_[story_]->stages.size()) {
            ++stage_;
        } else if (story_ + 1 < stories_.size()) {
            ++story_;
            stage_ = 0;
        } else {
            waiting_ = true;
            controller_.lattice().step();
        }
        refresh();
    }
}

void Stepper::back() {
    if (stage() != nullptr && story_ + stage_ > 0) {
        stage_ = stage_ > 0 ? stage_ - 1 : stories_[--story_]->stages.size() - 1;
        refresh();
    }
}

void Stepper::finish() {
    if (std::exchange(active_, false)) {
        stories_.clear();
        if (sizeBefore_ > kLargestSide && dimension(controller_.parameters().recipe.model) == 2) {
            setSide(sizeBefore_);
        }
        controller_.lattice().setHeld(false);
        emit activeChanged(false);
    }
}

void Stepper::take(const StoryPtr& story) {
    constexpr std::size_t kMostStories = 20;
    if (!active_ || !std::exchange(waiting_, false)) {
        return;
    }
    stories_.push_back(story);
    if (stories_.size() > kMostStories) {
        stories_.pop_front();
    }
    story_ = stories_.size() - 1;
    stage_ = 0;
    refresh();
}

void Stepper::refresh() {
    const Stage& shown = *stage();
    heading_->setText(QString("%1 of %2 · %3")
                          .arg(stage_ + 1)
                          .arg(stories_[story_]->stages.size())
                          .arg(titleOf(shown.kind)));
    key_->setText(keyOf(shown, controller_.lattice().leadingRecipe().model));
    caption_->setText(richText(toQt(shown.caption)));
    size_->setPlaceholderText(QString::number(side()));
    size_->setCurrentIndex(size_->findText(QString::number(side())));
    back_->setEnabled(story_ + stage_ > 0);
    drawing_->update();
}

} // namespace clusterflip
