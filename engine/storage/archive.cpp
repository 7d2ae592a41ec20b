#include "storage/archive.h"

#include <iterator>
#include <sstream>

namespace clusterflip {

bool Archive::has(const std::string& name, bool present) const {
    if (!loading()) {
        return present;
    }
    const std::string inside = prefix_ + name + '/';
    const auto next = source_->lower_bound(inside);
    return source_->contains(prefix_ + name) ||
           (next != source_->end() && next->first.starts_with(inside));
}

const Field& Archive::field(const std::string& name) const {
    const auto found = source_->find(prefix_ + name);
    if (found == source_->end()) {
        throw BadRecord(prefix_ + name);
    }
    return found->second;
}

std::size_t Archive::length(const std::string& name) const {
    return std::visit([](const auto& values) { return values.size(); }, field(name).values);
}

void Archive::require(bool holds, const std::string& name) const {
    if (!holds && loading()) {
        throw BadRecord(prefix_ + name);
    }
}

void Archive::value(const std::string& name, std::string& text) const {
    if (!loading()) {
        (*target_)[prefix_ + name] = {text};
        return;
    }
    require(std::holds_alternative<std::string>(field(name).values), name);
    text = std::get<std::string>(field(name).values);
}

void Archive::words(const std::string& name, std::vector<std::string>& words) const {
    std::string text;
    for (const std::string& word : words) {
        text.append(text.empty() ? "" : " ").append(word);
    }
    value(name, text);
    std::istringstream stream(text);
    words.assign(std::istream_iterator<std::string>(stream), {});
}

} // namespace clusterflip
