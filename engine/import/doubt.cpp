#include "import/doubt.h"

#include <fmt/format.h>

#include <array>

namespace clusterflip {

std::string asFlag(const Remedy& remedy) {
    constexpr std::array kFlags{"--lines", "--as-is", "--column", "--columns", "--comma"};
    return kFlags.at(static_cast<std::size_t>(remedy.choice)) +
           (remedy.value.empty() ? "" : ' ' + remedy.value);
}

std::string describeDoubt(const Doubt& doubt, const RemedyNames& names) {
    std::string text = doubt.what;
    for (const char* joint = "; "; const Remedy& remedy : doubt.remedies) {
        text +=
            fmt::format("{}{} {}", std::exchange(joint, ", and "), names(remedy), remedy.effect);
    }
    return text;
}

void Doubts::add(Doubt doubt) {
    constexpr std::size_t kMostKept = 8;
    if (first.size() < kMostKept) {
        first.push_back(std::move(doubt));
    } else {
        ++more;
    }
}

void Doubts::add(const Doubts& others) {
    for (const Doubt& doubt : others.first) {
        add(doubt);
    }
    more += others.more;
}

std::vector<std::string> Doubts::sentences(const RemedyNames& names) const {
    std::vector<std::string> all;
    for (const Doubt& doubt : first) {
        all.push_back(fmt::format("Line {}: {}.", doubt.line, describeDoubt(doubt, names)));
    }
    if (more > 0) {
        all.push_back(fmt::format("There are {} more such warnings.", more));
    }
    return all;
}

UnsettledDoubt::UnsettledDoubt(Doubt grave)
    : InputError("", fmt::format("line {}: {}", grave.line, describeDoubt(grave, asFlag))),
      doubt(std::move(grave)) {}

} // namespace clusterflip
