#include "options/fit_options.h"

#include "model/input_error.h"
#include "options/setting_flags.h"
#include "view/shared_settings.h"

#include <algorithm>

namespace clusterflip {

void FitOptions::addTo(Command command) {
    addFlags(command.group("Fits against L"), {&lminSetting(), &lmaxSetting(), &omegaSetting()},
             flags_);
}

FitRule FitOptions::ruleAt(std::size_t place, std::size_t runs, const View& saved) const {
    View flags = flags_;
    flags.insert(saved.begin(), saved.end());
    const ViewState view(flags);
    for (const Setting<SizeLimits>* setting : {&lminSetting(), &lmaxSetting()}) {
        const std::size_t given = view[*setting].size();
        if (flags_.contains(setting->flag) && given != 1 && given != runs) {
            throw InputError(setting->flag, "give one size, or one for each run that is shown");
        }
    }
    const FitRule rule = fitRuleOf(view, place, runs);
    if (flags_.contains(lminSetting().flag) && flags_.contains(lmaxSetting().flag) && rule.Lmax &&
        rule.Lmin > rule.Lmax) {
        throw InputError("lmax",
                         "the largest size to fit is below the smallest, which --lmin gives");
    }
    return rule;
}

std::vector<FitRule> FitOptions::rules(const Notebook& notebook) const {
    std::vector<std::size_t> shown;
    for (std::size_t index = 0; const Entry& each : notebook.entries) {
        if (each.study() != nullptr && notebook.shows(index)) {
            shown.push_back(index);
        }
        ++index;
    }
    std::vector<FitRule> all;
    for (std::size_t index = 0; index < notebook.entries.size(); ++index) {
        const auto place = std::find(shown.begin(), shown.end(), index) - shown.begin();
        all.push_back(ruleAt(place, shown.size(), notebook.view));
    }
    return all;
}

} // namespace clusterflip
