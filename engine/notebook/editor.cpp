#include "notebook/editor.h"

#include "model/input_error.h"
#include "notebook/names.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <set>

namespace clusterflip {
namespace {

std::string labelOfChange(const Parameters& before, const Parameters& after) {
    return after.recipe.model != before.recipe.model           ? "the change of couplings"
           : after.recipe.algorithm != before.recipe.algorithm ? "the change of algorithm"
           : after.recipe.geometry != before.recipe.geometry   ? "the change of what is measured"
           : after.recipe != before.recipe                     ? "the change of seed or start"
           : after.sizes != before.sizes                       ? "the change of sizes"
                                                               : "the change of length";
}

/// Whether two models differ at most in their couplings.
bool isSameFamily(const Model& a, const Model& b) {
    return a.index() == b.index() && stateCount(a) == stateCount(b) && dimension(a) == dimension(b);
}

bool isUsers(const Entry& entry) {
    return entry.ticked || !entry.name.empty();
}

} // namespace

Editor::Editor(const Notebook& notebook, Disposal dispose, double memory)
    : notebook_(unfolded(notebook)), dispose_(std::move(dispose)), memory_(memory),
      history_(dispose_) {
    if (notebook_.entries[notebook_.current].study() == nullptr) {
        notebook_.current = runWith(defaultParameters());
    }
    giveColours(Notebook(notebook_));
}

std::optional<std::size_t> Editor::second() const {
    return notebook_.find(second_.lock());
}

std::optional<std::size_t> Editor::lastTicked(bool (Entry::*isOfKind)() const) const {
    for (std::size_t index = notebook_.entries.size(); index-- > 0;) {
        if (const Entry& entry = notebook_.entries[index]; entry.ticked && (entry.*isOfKind)()) {
            return index;
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> Editor::shownScan() const {
    return lastTicked(&Entry::isMap);
}

std::optional<std::size_t> Editor::shownLine() const {
    return lastTicked(&Entry::isLine);
}

bool Editor::isShown(std::size_t index) const {
    return notebook_.shows(index) || notebook_.entries[index].content == Content(second_.lock());
}

std::string Editor::quotedName(std::size_t index) const {
    return "“" + namesOf(notebook_).at(index) + "”";
}

void Editor::command(const std::string& label, const std::function<void()>& change,
                     Gesture gesture) {
    const bool goesOn = gesture && gesture == gesture_ && history_.label(History::Back);
    if (goesOn) {
        dispose_(
            std::make_shared<Notebook>(std::exchange(notebook_, history_.retract().restore())));
    }
    NotebookState before(notebook_);
    const double lacking = shortage().bytes;
    change();
    followWithSecond();
    if (const Shortage now = shortage(); !goesOn && now.bytes > lacking) {
        notebook_ = before.restore();
        notices_.clear();
        findSecondAgain();
        throw InputError("", fmt::format("there is too little memory for this beside {}; ask for "
                                         "less, or save the notebook and remove runs from the list",
                                         now.largest));
    }
    if (gesture) {
        tidyAfterBrowsing(before.notebook);
    }
    giveColours(before.notebook);
    pruneUndone();
    const bool changed = NotebookState(notebook_) != before;
    gesture_ = changed ? gesture : std::nullopt;
    viewGesture_.reset();
    if (changed) {
        history_.record(label, std::move(before));
        makeRoom();
    }
}

void Editor::setView(View view, const std::string& label, Gesture gesture) {
    if (!label.empty() && view != notebook_.view && (!gesture || gesture != viewGesture_)) {
        history_.record(label, NotebookState(notebook_));
        gesture_.reset();
        viewGesture_ = gesture;
    }
    notebook_.view = std::move(view);
}

void Editor::identify(std::span<const std::string> names, std::span<const std::size_t> colours) {
    std::vector<Entry*> shown;
    for (std::size_t index = 0; index < notebook_.entries.size(); ++index) {
        if (isShown(index)) {
            shown.push_back(&notebook_.entries[index]);
        }
    }
    std::stable_partition(shown.begin(), shown.end(), std::mem_fn(&Entry::ticked));
    if (std::max(names.size(), colours.size()) > shown.size()) {
        throw InputError(names.size() > shown.size() ? "name" : "colours",
                         fmt::format("the figure shows {} runs or scans, so give no more than that",
                                     shown.size()));
    }
    for (std::size_t i = 0; i < shown.size(); ++i) {
        shown[i]->name = i < names.size() ? names[i] : shown[i]->name;
        shown[i]->colour = i < colours.size() ? colours[i] : shown[i]->colour;
    }
    giveColours(Notebook(notebook_));
}

void Editor::go(History::Direction direction) {
    gesture_ = viewGesture_ = std::nullopt;
    const NotebookState present(notebook_);
    // A step no longer changes anything if its run has been dropped to free memory.
    for (std::optional<std::string> label; (label = history_.label(direction));) {
        std::copy_if(notebook_.entries.begin(), notebook_.entries.end(),
                     std::back_inserter(undone_), [&](const Entry& entry) {
                         const ContentKey key = contentKeyOf(entry.content);
                         return direction == History::Back ||
                                (browsed_.contains(key) && !deleted_.contains(key));
                     });
        const Notebook left =
            std::exchange(notebook_, history_.go(direction, NotebookState(notebook_)).restore());
        const std::size_t restored = notebook_.entries.size();
        keepWorkOf(left, direction);
        pruneUndone();
        if (NotebookState(notebook_) != present) {
            notices_.push_back(
                fmt::format("{} {}.", direction == History::Back ? "Undid" : "Redid", *label));
            if (notebook_.entries.size() > restored) {
                notices_.emplace_back(
                    "Runs that were saved, or took long to measure, stay in the list.");
            }
            break;
        }
    }
    findSecondAgain();
}

void Editor::pruneUndone() {
    std::erase_if(undone_,
                  [this](const Entry& entry) { return notebook_.find(entry.content).has_value(); });
}

void Editor::giveColours(const Notebook& before) {
    std::vector<std::size_t> order(notebook_.entries.size());
    std::iota(order.begin(), order.end(), 0);
    std::erase_if(order, [this](std::size_t index) {
        return !isShown(index) || notebook_.entries[index].isMap();
    });
    std::stable_partition(order.begin(), order.end(), [&](std::size_t index) {
        const std::optional<std::size_t> was = before.find(notebook_.entries[index].content);
        return was && (*was == before.current || before.entries[*was].ticked);
    });
    for (std::set<std::size_t> taken; const std::size_t index : order) {
        std::size_t& colour = notebook_.entries[index].colour;
        for (std::size_t next = 0; !taken.insert(colour).second; ++next) {
            colour = next;
        }
    }
}

std::size_t Editor::findOrAdd(const std::function<bool(const Entry&)>& matches,
                              const std::function<Content()>& make) {
    std::vector<Entry>& entries = notebook_.entries;
    if (matches(entries[notebook_.current])) {
        return notebook_.current;
    }
    if (const auto found = std::find_if(entries.rbegin(), entries.rend(), matches);
        found != entries.rend()) {
        return found.base() - 1 - entries.begin();
    }
    const auto undone = std::find_if(undone_.rbegin(), undone_.rend(), matches);
    entries.push_back({undone != undone_.rend() ? undone->content : make()});
    return entries.size() - 1;
}

std::size_t Editor::runWith(const Parameters& parameters) {
    return findOrAdd(
        [&](const Entry& entry) {
            return entry.study() != nullptr && entry.settings().recipe == parameters.recipe &&
                   entry.settings().share == parameters.share;
        },
        [&] { return std::make_shared<Study>(parameters); });
}

void Editor::dropIfBlank(const Content& content) {
    const std::optional<std::size_t> index = notebook_.find(content);
    if (index && !isShown(*index) && !isUsers(notebook_.entries[*index]) &&
        notebook_.entries[*index].study()->snapshot().seconds == 0) {
        notebook_.erase(*index);
    }
}

void Editor::untickLinesOfOtherModels() {
    for (std::size_t index = 0; index < notebook_.entries.size(); ++index) {
        if (Entry& entry = notebook_.entries[index];
            entry.ticked && entry.isLine() &&
            !isSameFamily(entry.settings().recipe.model, study().parameters().recipe.model)) {
            entry.ticked = false;
            notices_.push_back(quotedName(index) + " is of another model, and stays in the list.");
        }
    }
}

void Editor::setParameters(const Parameters& parameters, Gesture gesture) {
    const Parameters before = study().parameters();
    Parameters after = parameters;
    if (after.recipe != before.recipe) {
        after.share = {};
    } else if (!before.share.whole() && after.sizes != before.sizes) {
        throw InputError(
            "L",
            "this run is one shard of a job, so its sizes cannot change; merge the shards first");
    }
    validate(after);
    validateDealing(after, std::max(after.chainCount(), after.share.count));
    if (after == before) {
        return;
    }
    const auto changeRun = [&] {
        const Content left = notebook_.entries[notebook_.current].content;
        notebook_.current = runWith(after);
        dropIfBlank(left);
        if (!isSameFamily(before.recipe.model, after.recipe.model)) {
            untickLinesOfOtherModels();
        }
        if (const Parameters own = study().parameters(); own != after) {
            notices_.push_back(fmt::format(
                "You are back at the earlier run {}, which keeps its own {}.",
                quotedName(notebook_.current), own.sizes != after.sizes ? "sizes" : "length"));
        }
    };
    const auto changeExtent = [&] {
        examples_.erase(contentKeyOf(notebook_.entries[notebook_.current].content));
        browsed_.erase(contentKeyOf(notebook_.entries[notebook_.current].content));
        study().setSizes(after.sizes);
        study().setStopRule(after.stop);
        std::vector<int> removed = study().snapshot().removedSizes;
        std::erase_if(removed, [&](int L) {
            return std::count(before.sizes.begin(), before.sizes.end(), L) == 0;
        });
        if (!removed.empty()) {
            notices_.push_back(fmt::format(
                "The data of L = {} are kept, and come back if you add that size again.",
                fmt::join(removed, ", ")));
        }
    };
    const std::string label = labelOfChange(before, after);
    after.recipe != before.recipe ? command(label, changeRun, gesture)
                                  : command(label, changeExtent);
}

void Editor::reset() {
    command("Reset", [this] {
        for (const std::optional<std::size_t> index :
             {std::optional(notebook_.current), second()}) {
            if (index) {
                Entry& entry = notebook_.entries[*index];
                deleted_.insert(contentKeyOf(entry.content));
                entry.content = std::make_shared<Study>(entry.settings());
            }
        }
        notices_.emplace_back("Started again from the seed. Undo brings the results back.");
    });
}

void Editor::goTo(std::size_t index) {
    if (notebook_.entries.at(index).study() == nullptr) {
        return tick(index, true);
    }
    browsed_.erase(contentKeyOf(notebook_.entries[index].content));
    command("going to " + quotedName(index), [&] { notebook_.current = index; });
}

void Editor::showOnlyScan(std::size_t index) {
    const bool isLine = notebook_.entries[index].isLine();
    for (std::size_t other = 0; other < notebook_.entries.size(); ++other) {
        Entry& entry = notebook_.entries[other];
        if (other != index && entry.ticked && (isLine ? entry.isLine() : entry.isMap())) {
            entry.ticked = false;
            notices_.push_back(
                isLine ? quotedName(other) +
                             " stays in the list; tick it to draw it in the same figure."
                       : fmt::format("The diagram shows one scan at a time; {} stays in the list.",
                                     quotedName(other)));
        }
    }
    notebook_.entries[index].ticked = true;
}

void Editor::tick(std::size_t index, bool ticked) {
    command((ticked ? "ticking " : "unticking ") + quotedName(index), [&] {
        if (ticked && notebook_.entries[index].isMap()) {
            showOnlyScan(index);
        }
        notebook_.entries[index].ticked = ticked;
        // A stopped scan goes on when it is ticked again.
        notebook_.entries[index].stopped &= ticked;
    });
}

void Editor::rename(std::size_t index, const std::string& name) {
    if (name != namesOf(notebook_).at(index)) {
        command("renaming " + quotedName(index), [&] { notebook_.entries[index].name = name; });
    }
}

void Editor::remove(std::size_t index) {
    if (index == second()) {
        throw InputError("", "this run is the second algorithm of the comparison; leave the "
                             "Compare tab before you remove it");
    }
    // The nearest run before the current one takes its place, or else the nearest after it.
    std::size_t next = notebook_.current;
    for (std::size_t other = 0; index == notebook_.current && other < notebook_.entries.size();
         ++other) {
        if (notebook_.entries[other].study() != nullptr &&
            (other < index || (other > index && next == index))) {
            next = other;
        }
    }
    if (next == index) {
        throw InputError("", "the only run cannot be removed; Reset starts it again");
    }
    const std::string name = quotedName(index);
    command("removing " + name, [&] {
        deleted_.insert(contentKeyOf(notebook_.entries[index].content));
        notebook_.current = next;
        notebook_.erase(index);
        notices_.push_back(fmt::format("Removed {}. Undo brings it back.", name));
    });
}

void Editor::add(const Notebook& other) {
    const Notebook flat = unfolded(other);
    command("adding " + (flat.entries.size() == 1
                             ? "“" + namesOf(flat).front() + "”"
                             : fmt::format("{} runs or scans", flat.entries.size())),
            [&] {
                for (std::size_t index = 0; Entry entry : flat.entries) {
                    const bool wasCurrent = index++ == flat.current;
                    const bool shown = std::exchange(entry.ticked, false) || wasCurrent;
                    notebook_.entries.push_back(entry);
                    copies_.insert(contentKeyOf(entry.content));
                    if (shown && entry.isMap()) {
                        showOnlyScan(notebook_.entries.size() - 1);
                    }
                    notebook_.entries.back().ticked = shown;
                }
            });
}

void Editor::addMerged(const Content& merged, const Notebook& parts) {
    command("the merging", [&] {
        for (Entry& entry : notebook_.entries) {
            entry.ticked &= !parts.find(entry.content);
        }
        notebook_.entries.push_back({merged});
        copies_.insert(contentKeyOf(merged));
        notebook_.entries.back().ticked = notebook_.entries.back().isLine();
        notebook_.current =
            notebook_.entries.back().ticked ? notebook_.current : notebook_.entries.size() - 1;
        notices_.push_back(
            fmt::format("Merged {} runs or scans into {}. The originals stay in the list.",
                        parts.entries.size(), quotedName(notebook_.entries.size() - 1)));
    });
}

void Editor::scan(const ScanPlan& plan) {
    command("the scan", [&] {
        const std::size_t index = findOrAdd(
            [&](const Entry& entry) {
                // A scan from an older file goes on with the seeds that it had.
                ScanPlan older = plan;
                older.seeding = Seeding::Consecutive;
                return entry.scanPlan() == plan || entry.scanPlan() == older;
            },
            [&] { return std::make_shared<Survey>(plan); });
        showOnlyScan(index);
        notebook_.entries[index].stopped = false;
    });
}

void Editor::stopScan(std::size_t index) {
    command("stopping " + quotedName(index), [&] { notebook_.entries[index].stopped = true; });
}

} // namespace clusterflip
