#include "notebook/editor.h"

#include <fmt/format.h>

#include <algorithm>

// The part of Editor by which a second algorithm follows the current run.
namespace clusterflip {

void Editor::compare(const Algorithm* against) {
    if (against != nullptr) {
        // The call only checks the algorithm; an unsuitable one throws.
        withSecondAlgorithm(study().parameters(), *against);
        against_ = against;
    }
    comparing_ = true;
    const bool couldRedo = history_.label(History::Forward).has_value();
    command("the comparison", [] {});
    if (couldRedo && !history_.label(History::Forward)) {
        notices_.emplace_back("Starting the comparison has cleared Redo. To get back a run that "
                              "you undid, with its results, choose its settings again.");
    }
}

void Editor::stopComparing() {
    comparing_ = false;
    second_.reset();
}

void Editor::findSecondAgain() {
    second_.reset();
    Parameters wanted = study().parameters();
    if (!comparing_ || !canBeSecond(against_, wanted)) {
        return;
    }
    wanted.recipe.algorithm = against_;
    const std::vector<Entry>& entries = notebook_.entries;
    for (const Entry& entry : entries) {
        const auto hasItsColour = [&](const Entry& other) {
            return &other != &entry && other.colour == entry.colour && !other.isMap() &&
                   isShown(&other - entries.data());
        };
        if (entry.study() != nullptr && entry.settings() == wanted &&
            std::none_of(entries.begin(), entries.end(), hasItsColour)) {
            second_ = std::get<StudyPtr>(entry.content);
        }
    }
}

void Editor::followWithSecond() {
    const StudyPtr left = std::exchange(second_, {}).lock();
    if (!comparing_) {
        return;
    }
    Parameters parameters = study().parameters();
    if (!canBeSecond(against_, parameters)) {
        against_ = &defaultSecondAlgorithm(parameters.recipe);
        if (left) {
            notices_.push_back(fmt::format("The second algorithm is now {}.", against_->title));
        }
    }
    parameters.recipe.algorithm = against_;
    parameters.share = {};
    if (2 * bytesNeeded(parameters) > memory_) {
        return;
    }
    const std::size_t index = runWith(parameters);
    const StudyPtr run = std::get<StudyPtr>(notebook_.entries[index].content);
    if (run != left && run->parameters() != parameters) {
        notices_.push_back(quotedName(index) +
                           " now has the sizes and length of the first algorithm.");
    }
    run->setSizes(parameters.sizes);
    run->setStopRule(parameters.stop);
    second_ = run;
    if (left) {
        dropIfBlank(left);
    }
}

} // namespace clusterflip
