#include "storage/archive.h"

#include "storage/packed_array.h"

#include <iterator>
#include <sstream>

namespace clusterflip {

std::size_t Field::length() const {
    return packed ? packed->length()
                  : std::visit([](const auto& plain) { return plain.size(); }, values);
}

std::span<const std::byte> Field::plainBytes() const {
    return std::visit([](const auto& plain) { return std::as_bytes(std::span(plain)); }, values);
}

std::size_t Field::bytesHeld() const {
    return packed ? packed->packedBytes() : plainBytes().size();
}

void spill(Record& record) {
    for (auto& [name, field] : record) {
        if (field.isArray && !field.plainBytes().empty()) {
            const auto packed = std::make_shared<PackedArray>(field.plainBytes());
            packed->spill();
            field.packed = packed;
            std::visit([]<typename Plain>(Plain& plain) { plain = Plain(); }, field.values);
        }
    }
}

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
    return field(name).length();
}

void Archive::unpack(const std::string& name, std::span<std::byte> numbers) const {
    require(field(name).packed->unpack(numbers), name);
}

void Archive::whole(Record& fields) const {
    if (!loading()) {
        for (const auto& [name, own] : fields) {
            (*target_)[prefix_ + name] = own;
        }
        return;
    }
    for (auto next = source_->lower_bound(prefix_);
         next != source_->end() && next->first.starts_with(prefix_); ++next) {
        fields.emplace_hint(fields.end(), next->first.substr(prefix_.size()), next->second);
    }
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
