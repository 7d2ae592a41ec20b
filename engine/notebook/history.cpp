#include "notebook/history.h"

namespace clusterflip {

NotebookState::NotebookState(Notebook present) : notebook(std::move(present)) {
    for (const Entry& entry : notebook.entries) {
        parameters.push_back(entry.study() != nullptr ? std::optional(entry.settings())
                                                      : std::nullopt);
    }
}

const Notebook& NotebookState::restore() const {
    for (std::size_t index = 0; const Entry& entry : notebook.entries) {
        if (const std::optional<Parameters>& own = parameters[index++]) {
            entry.study()->setSizes(own->sizes);
            entry.study()->setStopRule(own->stop);
        }
    }
    return notebook;
}

void History::dropFarthest(Direction direction, std::size_t count) {
    for (std::deque<Step>& steps = steps_[direction]; count > 0; --count) {
        dispose_(std::make_shared<Step>(std::move(steps.front())));
        steps.pop_front();
    }
}

void History::record(std::string label, NotebookState before) {
    constexpr std::size_t kMostSteps = 500;
    steps_[Back].push_back({std::move(label), std::move(before)});
    dropFarthest(Back, steps_[Back].size() > kMostSteps ? 1 : 0);
    dropFarthest(Forward, steps_[Forward].size());
}

NotebookState History::retract() {
    NotebookState before = std::move(steps_[Back].back().state);
    steps_[Back].pop_back();
    return before;
}

NotebookState History::go(Direction direction, NotebookState present) {
    Step step = std::move(steps_[direction].back());
    steps_[direction].pop_back();
    steps_[direction == Back ? Forward : Back].push_back({step.label, std::move(present)});
    return std::move(step.state);
}

std::optional<std::string> History::label(Direction direction) const {
    return steps_[direction].empty() ? std::nullopt : std::optional(steps_[direction].back().label);
}

std::vector<const Entry*> History::entries() const {
    std::vector<const Entry*> all;
    for (const std::deque<Step>& steps : steps_) {
        for (const Step& step : steps) {
            for (const Entry& entry : step.state.notebook.entries) {
                all.push_back(&entry);
            }
        }
    }
    return all;
}

void History::forget(const Content& content) {
    for (const Direction direction : {Back, Forward}) {
        std::size_t unreachable = 0;
        for (std::size_t count = 1; Step & step : steps_[direction]) {
            Notebook& notebook = step.state.notebook;
            if (const std::optional<std::size_t> index = notebook.find(content);
                index == notebook.current) {
                unreachable = count;
            } else if (index) {
                notebook.erase(*index);
                step.state.parameters.erase(step.state.parameters.begin() +
                                            static_cast<std::ptrdiff_t>(*index));
            }
            ++count;
        }
        dropFarthest(direction, unreachable);
    }
}

} // namespace clusterflip
