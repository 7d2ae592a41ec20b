#include "style/theme.h"

#include "style/palette.h"

#include <QApplication>
#include <QFont>
#include <QPalette>

namespace clusterflip {

void applyTheme() {
    constexpr QRgb kWindow = 0xfff4f5f7;
    constexpr QRgb kDisabled = 0xff9aa1a9;
    QApplication::setStyle("Fusion");
    QPalette palette{QColor(kWindow)};
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(role, colour::kInk);
        palette.setColor(QPalette::Disabled, role, kDisabled);
    }
    palette.setColor(QPalette::PlaceholderText, colour::kFaintInk);
    palette.setColor(QPalette::AlternateBase, colour::kRule);
    palette.setColor(QPalette::Highlight, colour::kBlue);
    palette.setColor(QPalette::HighlightedText, colour::kPaper);
    QApplication::setPalette(palette);

    constexpr double kSmallestPoints = 10;
    if (QFont font = QApplication::font(); font.pointSizeF() < kSmallestPoints) {
        font.setPointSizeF(kSmallestPoints);
        QApplication::setFont(font);
    }
}

} // namespace clusterflip
