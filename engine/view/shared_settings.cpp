#include "view/shared_settings.h"

#include "model/number_text.h"
#include "stats/size_fit.h"

namespace clusterflip {
namespace {

Setting<SizeLimits> sizeLimitSetting(const char* flag, const std::string& help) {
    return {[](std::string_view text, const std::string& name) {
                SizeLimits limits;
                for (const std::string_view part : split(text, ',')) {
                    limits.push_back(parseSizeLimit(part, name));
                }
                return limits;
            },
            {.flag = flag,
             .valueName = "L[,L...]",
             .usual = "auto",
             .help = help + ". With several runs, a list gives one size for each"}};
}

} // namespace

const Setting<SizeLimits>& lminSetting() {
    static const Setting<SizeLimits> declared = sizeLimitSetting(
        "lmin", "The smallest size to fit; auto takes the smallest that gives a good fit");
    return declared;
}

const Setting<SizeLimits>& lmaxSetting() {
    static const Setting<SizeLimits> declared =
        sizeLimitSetting("lmax", "The largest size to fit; auto takes the largest there is");
    return declared;
}

const Setting<double>& omegaSetting() {
    static const Setting<double> declared{
        parsePositive,
        {.flag = "omega",
         .valueName = "W",
         .usual = "1",
         .help = "The fixed exponent ω in the fit power-correction, which is A·L^p·(1 + B·L^−ω)"}};
    return declared;
}

const Setting<Units>& unitsSetting() {
    static const Setting<Units> declared{
        oneOf(kUnits),
        {.flag = "units",
         .valueName = "paper|textbook",
         .usual = "paper",
         .help = "The units for the Potts model: paper has the weight exp(J·ℰ) of Salas (2000), "
                 "and textbook has exp(−H/T)",
         .scope = Scope::Window,
         .kept = Kept::AcrossStarts}};
    return declared;
}

std::optional<double> limitFor(const SizeLimits& limits, std::size_t place, std::size_t runs) {
    return limits.size() == 1                      ? limits.front()
           : limits.size() == runs && place < runs ? limits[place]
                                                   : std::nullopt;
}

FitRule fitRuleOf(const ViewState& view, std::size_t place, std::size_t runs) {
    return {limitFor(view[lminSetting()], place, runs), limitFor(view[lmaxSetting()], place, runs),
            view[omegaSetting()]};
}

} // namespace clusterflip
