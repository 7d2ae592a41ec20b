#include "notebook/editor.h"
#include "notebook/names.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace clusterflip {
namespace {

/// Estimates the memory that the entry holds now, without removed sizes.
double bytesHeld(const Entry& entry) {
    constexpr double kBytesAResult = 2000;
    if (entry.study() != nullptr) {
        return entry.study()->snapshot().bytes;
    }
    double bytes = 0;
    for (const auto& point : entry.survey() != nullptr ? entry.survey()->snapshot().points
                                                       : decltype(SurveySnapshot::points)()) {
        for (const SizeResult& size : point ? std::span(*point) : std::span<const SizeResult>()) {
            bytes += kBytesAResult;
            for (const PlacementSums& placement : size.placements) {
                bytes += static_cast<double>(sumOf(placement.binned).sums.size() * sizeof(double));
            }
            for (const std::vector<Block>* groups : {&size.binned, &size.binnedByBonds}) {
                bytes += groups->empty()
                             ? 0
                             : static_cast<double>(groups->size() * groups->front().sums.size() *
                                                   sizeof(double));
            }
        }
    }
    return bytes;
}

double removedBytes(const Entry& entry) {
    return entry.study() != nullptr ? entry.study()->snapshot().removedBytes : 0;
}

std::string quoted(const Entry& entry) {
    return "“" + (entry.name.empty() ? automaticName(entry) : entry.name) + "”";
}

/// Whether the user has named the entry, or waited long for it.
bool isPrecious(const Entry& entry) {
    return !entry.name.empty() ||
           EntrySnapshot{{}, snapshotOf(entry.content)}.seconds() > kLongRunSeconds;
}

} // namespace

double Editor::roomForResting() const {
    double needed = 0;
    for (std::size_t index = 0; index < notebook_.entries.size(); ++index) {
        needed += isShown(index) ? notebook_.entries[index].bytesNeeded(1) : 0;
    }
    // Saving needs room for two more copies.
    return std::max(memory_ - needed, memory_ / 20) / 3;
}

Editor::Shortage Editor::shortage() const {
    Shortage shortage{-roomForResting()};
    double largest = 0;
    for (std::size_t index = 0; const Entry& entry : notebook_.entries) {
        const double bytes = !isShown(index++) && isPrecious(entry) ? bytesHeld(entry) : 0;
        shortage.bytes += bytes;
        if (bytes > largest) {
            largest = bytes;
            shortage.largest = quoted(entry);
        }
    }
    shortage.bytes = std::max(shortage.bytes, 0.0);
    return shortage;
}

void Editor::makeRoom() {
    // Data are dropped in this order: what only Undo could bring back, the removed sizes, and then
    // the oldest entries that are neither shown nor precious.
    std::vector<Entry> gone;
    std::set<Content> seen;
    std::vector<Entry> resting;
    double held = 0;
    for (std::size_t index = 0; const Entry& entry : notebook_.entries) {
        seen.insert(entry.content);
        held += removedBytes(entry);
        if (!isShown(index++)) {
            held += bytesHeld(resting.emplace_back(entry));
        }
    }
    std::vector<const Entry*> past = history_.entries();
    std::transform(undone_.begin(), undone_.end(), std::back_inserter(past),
                   [](const Entry& entry) { return &entry; });
    for (const Entry* entry : past) {
        if (seen.insert(entry->content).second) {
            held += bytesHeld(gone.emplace_back(*entry)) + removedBytes(*entry);
        }
    }
    std::erase_if(resting, isPrecious);

    const double room = roomForResting();
    std::vector<std::string> dropped;
    const auto drop = [&](const Entry& entry, const std::string& what) {
        const double bytes = held > room ? bytesHeld(entry) + removedBytes(entry) : 0;
        if (bytes == 0) {
            return;
        }
        held -= bytes;
        dropped.push_back(what);
        history_.forget(entry.content);
        std::erase_if(undone_, [&](const Entry& each) { return each.content == entry.content; });
        if (const std::optional<std::size_t> index = notebook_.find(entry.content)) {
            notebook_.erase(*index);
            deleted_.erase(contentKeyOf(entry.content));
        }
    };
    for (const Entry& entry : gone) {
        drop(entry, "what Undo kept of " + quoted(entry));
    }
    for (const Entry& entry : notebook_.entries) {
        if (held > room && removedBytes(entry) > 0) {
            held -= removedBytes(entry);
            dropped.push_back(fmt::format("the removed L = {} of {}",
                                          fmt::join(entry.study()->snapshot().removedSizes, ", "),
                                          quoted(entry)));
            dispose_(entry.study()->forgetRemovedSizes());
        }
    }
    for (const Entry& entry : resting) {
        drop(entry, quoted(entry));
    }
    if (!dropped.empty()) {
        notices_.insert(notices_.begin(),
                        fmt::format("Memory is short, so these data were discarded: {}.",
                                    fmt::join(dropped, "; ")));
        dispose_(std::make_shared<std::array<std::vector<Entry>, 2>>(
            std::array{std::move(gone), std::move(resting)}));
    }
}

} // namespace clusterflip
