#include "controls/temperature_slider.h"

#include "controls/pieces.h"
#include "figure/line_plot.h"
#include "model/model_facts.h"
#include "style/palette.h"
#include "style/rich_text.h"

#include <QMouseEvent>
#include <QPainter>
#include <QStaticText>

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

/// The slider counts T/T_c in these steps, so one of them is exactly T_c.
constexpr int kStepsToCritical = 100;
constexpr int kHandleWidth = 10;
/// The handle stands out above and below the groove by this many pixels.
constexpr int kHandleOverhang = 2;

} // namespace

TemperatureSlider::TemperatureSlider(Controller& controller)
    : QSlider(Qt::Horizontal), controller_(controller), feed_(controller, *this) {
    describe(this, "Temperature slider",
             "The temperature, divided by that of the transition with no field. Below T_c the "
             "spins order. The strip behind the handle is a live lattice, which gets hotter from "
             "left to right.");
    setRange(qRound(kColdToHot.first * kStepsToCritical),
             qRound(kColdToHot.last * kStepsToCritical));
    setPageStep(kStepsToCritical / 20);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setCursor(Qt::PointingHandCursor);
    connect(this, &QSlider::valueChanged, this, [this](int steps) {
        if (!controller_.attempt([&] {
                controller_.setModel(
                    factsOf(controller_.parameters().recipe.model)
                        ->atRelativeTemperature(static_cast<double>(steps) / kStepsToCritical));
            })) {
            follow();
        }
    });
    connect(&controller, &Controller::viewChanged, this, &TemperatureSlider::follow);
    follow();
}

QSize TemperatureSlider::sizeHint() const {
    return {4 * kStepsToCritical, minimumSizeHint().height()};
}

QSize TemperatureSlider::minimumSizeHint() const {
    // The slider needs a pixel for each step.
    return {maximum() - minimum() + 2 * kHandleWidth, 11 * fontMetrics().height() / 4};
}

QRect TemperatureSlider::groove() const {
    return rect().adjusted(kHandleWidth / 2 + 1, kHandleOverhang + 1, -kHandleWidth / 2 - 1,
                           -fontMetrics().height() - kHandleOverhang);
}

double TemperatureSlider::xOf(int steps) const {
    return groove().left() + 1.0 * groove().width() * (steps - minimum()) / (maximum() - minimum());
}

int TemperatureSlider::stepsAt(double x) const {
    // T_c catches a pointer that comes this near, in pixels.
    constexpr double kCatch = 4;
    if (std::abs(x - xOf(kStepsToCritical)) <= kCatch) {
        return kStepsToCritical;
    }
    return minimum() + qRound((x - groove().left()) / groove().width() * (maximum() - minimum()));
}

void TemperatureSlider::follow() {
    const auto facts = factsOf(controller_.parameters().recipe.model);
    const std::optional<double> temperature = facts->relativeTemperature();
    // T and T/T_c together would give T_c away.
    const bool hidden = !facts->temperature() || hidesExactValues(controller_.view());
    // Showing a widget that has no parent yet would open it as a window.
    if (hidden || parentWidget() != nullptr) {
        setHidden(hidden);
    }
    setEnabled(temperature.has_value());
    std::optional<Model> critical;
    if (temperature && whyNoGradient(controller_.parameters().recipe.model) == nullptr) {
        critical = facts->atRelativeTemperature(1);
    }
    // A drag keeps the model, though it may round the couplings of random bonds differently.
    if (critical != inGroove_ && !(isSliderDown() && inGroove_)) {
        inGroove_ = critical;
        update();
    }
    const QSignalBlocker quiet(this);
    setValue(qRound(std::min(temperature.value_or(1), 2.0) * kStepsToCritical));
}

void TemperatureSlider::paintGroove(QPainter& painter) {
    // A strip as thin as the groove would lose its order well below T_c, so the groove shows the
    // middle of a wider one.
    constexpr int kRows = 64;
    constexpr int kMostColumns = 640;
    const QRect bed = groove();
    const int sitePixels = std::max(2, (bed.width() + kMostColumns - 1) / kMostColumns);
    const int columns = std::max(2, (bed.width() + sitePixels - 1) / sitePixels);
    const std::optional<SiteMap> sites =
        inGroove_ ? feed_.pictureOf(
                        {.model = *inGroove_, .x = kColdToHot, .columns = columns, .rows = kRows})
                  : std::nullopt;
    if (sites) {
        painter.save();
        painter.setClipRect(bed);
        painter.drawImage(QRect(bed.left(), bed.center().y() - kRows * sitePixels / 2,
                                columns * sitePixels, kRows * sitePixels),
                          sites->image);
        painter.restore();
    } else if (isEnabled()) {
        QLinearGradient warming(bed.topLeft(), bed.topRight());
        warming.setStops({{0, colour::ofState(0)}, {1, colour::ofState(1)}});
        painter.fillRect(bed, warming);
    } else {
        painter.fillRect(bed, palette().alternateBase());
    }
}

void TemperatureSlider::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const QRect bed = groove();
    paintGroove(painter);

    const QColor ink = palette().color(QPalette::WindowText);
    const double critical = xOf(kStepsToCritical);
    painter.setPen(ink);
    painter.drawLine(QLineF(critical, bed.top(), critical, bed.bottom() + kHandleOverhang + 1));
    const QRect words(bed.left(), bed.bottom() + 1, bed.width(), height() - bed.bottom() - 1);
    painter.drawText(words, Qt::AlignLeft | Qt::AlignBottom, "cold");
    painter.drawText(words, Qt::AlignRight | Qt::AlignBottom, "hot");
    QStaticText mark(richText("T_c"));
    mark.setTextFormat(Qt::RichText);
    mark.prepare({}, font());
    painter.drawStaticText(
        QPointF(critical - mark.size().width() / 2, height() - fontMetrics().height()), mark);

    if (isEnabled()) {
        const bool showsFocus = hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(showsFocus ? ink : palette().color(QPalette::Base), 2));
        painter.setBrush(palette().highlight());
        painter.drawRoundedRect(QRectF(xOf(value()) - kHandleWidth / 2.0, 1, kHandleWidth,
                                       bed.height() + 2 * kHandleOverhang),
                                4, 4);
    }
}

void TemperatureSlider::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) {
        setSliderDown(true);
        mouseMoveEvent(event);
    }
}

void TemperatureSlider::mouseMoveEvent(QMouseEvent* event) {
    if (isSliderDown()) {
        setSliderPosition(stepsAt(event->position().x()));
    }
}

void TemperatureSlider::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) {
        setSliderDown(false);
    }
}

} // namespace clusterflip
