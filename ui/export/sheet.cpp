#include "export/sheet.h"

#include "model/number_text.h"
#include "settings/lattice_settings.h"
#include "settings/view_settings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace clusterflip {
namespace {

QSizeF parseInches(std::string_view text, const std::string& flag) {
    const std::vector<std::string_view> sides = split(text, 'x');
    if (sides.size() != 2) {
        return findNamed(kSheetSizes, text, flag, "size (inches are given as 5x3)").inches;
    }
    const auto [shorter, longer] =
        std::minmax({parseReal(sides[0], flag), parseReal(sides[1], flag)});
    if (shorter < kSmallestInches || longer > kLargestInches) {
        throw InputError(flag, fmt::format("each side must be from {} to {} inches",
                                           kSmallestInches, kLargestInches));
    }
    return {parseReal(sides[0], flag), parseReal(sides[1], flag)};
}

/// Parses a whole number, and refuses one outside the range with `advice`.
template <typename Count>
auto countWithin(Count least, Count most, const char* advice) {
    return [=](std::string_view text, const std::string& flag) {
        const std::int64_t count = parseCount(text, flag);
        return count >= least && count <= most ? static_cast<Count>(count)
                                               : throw InputError(flag, advice);
    };
}

AnySetting forExport(const char* flag, const char* valueName, const char* usual,
                     const std::string& help) {
    return {flag, valueName, usual, help, Scope::Export};
}

} // namespace

const Setting<QSizeF> setting::kSize{
    parseInches,
    forExport("size", "NAME|WxH", "page", listNames(kSheetSizes) + ", or inches such as 5x3")};

const Setting<bool> setting::kNoTitle =
    onOff(forExport("no-title", "", "", "Leave the title out, for a figure that gets a caption"));

const Setting<int> setting::kDpi{parseInt,
                                 forExport("dpi", "N", "300", "The dots per inch of a PNG")};

const Setting<int> setting::kScale{
    countWithin(0, kLargestImageSide / 2, "give 1 to 8192 pixels per site"),
    forExport(
        "scale", "N", "0",
        "Pixels per site in a lattice's picture; 0 makes the picture about 1000 pixels wide")};

const Setting<std::optional<int>> setting::kPixels{
    unlessEmpty(countWithin(8, kLargestImageSide, "give 8 to 16384 pixels")),
    forExport("pixels", "N", "", "The width of a lattice's PNG, in place of --scale")};

const Setting<std::optional<bool>> setting::kKey{
    unlessEmpty(kNoTitle.parse), forExport("key", "", "",
                                           "Put the colour key and the scale bar under a lattice "
                                           "(default, unless --scale or --pixels is given)")};

const Setting<std::optional<int>> setting::kFrames{
    unlessEmpty(countWithin(1, 99'999, "give 1 to 99999")),
    forExport("frames", "N", "",
              "Record N sweeps of the figure lattice or gradient, as numbered png files, or as a "
              "gif or mp4 film if ffmpeg is installed")};

const Settings& exportSettings() {
    using namespace setting;
    static const Settings all{&kSize,   &kNoTitle, &kDpi,        &kScale,
                              &kPixels, &kKey,     &kShowSweeps, &kFrames};
    return all;
}

Settings settingsToExport(const FigureKind& kind) {
    using namespace setting;
    Settings all = kind.settings;
    // The title of a run or of a lattice follows the units, even where its numbers have none.
    if ((kind.source.entries.runs != Entries::NoRun || kind.form == FigureKind::Picture ||
         (kind.source.lattice && kind.source.lattice->counts)) &&
        kind.settingFor(setting::kUnits.flag) == nullptr) {
        all.push_back(&setting::kUnits);
    }
    if (kind.source.lattice || kind.source.ownSweeps) {
        all.push_back(&kShowSweeps);
    }
    if (kind.source.ownSweeps) {
        all.push_back(&kFrames);
    }
    if (kind.form == FigureKind::Plot) {
        all.insert(all.end(), {&kSize, &kDpi, &kNoTitle});
    } else if (kind.form == FigureKind::Picture) {
        all.insert(all.end(), {&kSize, &kScale, &kPixels, &kKey, &kNoTitle, &kFrames});
    }
    return all;
}

Sheet::Sheet(const ViewState& view)
    : inches(view[setting::kSize]), dpi(view[setting::kDpi]), pixelsPerSite(view[setting::kScale]),
      pixels(view[setting::kPixels]), viewport(view[setting::kZoom]),
      titled(!view[setting::kNoTitle]),
      keyed(view[setting::kKey].value_or(pixelsPerSite == 0 && !pixels)) {}

double Sheet::fontPoints() const {
    constexpr double kSmallestInPrint = 8.5;
    return std::max(kSmallestInPrint,
                    2.35 * std::min(std::sqrt(inches.width() * inches.height()),
                                    1.4 * std::min(inches.width() / 1.5, inches.height())));
}

void Sheet::validateResolution() const {
    const double longer = std::max(inches.width(), inches.height());
    constexpr int kLeastDpi = 30;
    if (dpi < kLeastDpi || dpi * longer > kLargestImageSide) {
        throw InputError("dpi", fmt::format("at this size the dpi must be from {} to {}", kLeastDpi,
                                            std::floor(kLargestImageSide / longer)));
    }
}

} // namespace clusterflip
