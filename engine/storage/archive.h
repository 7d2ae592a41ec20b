#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <variant>
#include <vector>

namespace clusterflip {

class PackedArray;

struct Field {
    std::variant<std::vector<std::int64_t>, std::vector<std::uint64_t>, std::vector<double>,
                 std::string>
        values;
    bool isArray = false;
    /// An array may be held here instead. `values` is then empty, and only gives the type.
    std::shared_ptr<const PackedArray> packed;

    [[nodiscard]] std::size_t length() const;
    /// The bytes of `values`.
    [[nodiscard]] std::span<const std::byte> plainBytes() const;
    /// The room that the values take, packed or not.
    [[nodiscard]] std::size_t bytesHeld() const;

    bool operator==(const Field&) const = default;
};

/// Numbers and texts under names such as "parameters/seed": a saved state, apart from any file.
using Record = std::map<std::string, Field>;

/// Packs the record's arrays, and moves them out of memory.
void spill(Record& record);

/// A record that lacks something, or holds what cannot be.
class BadRecord : public std::runtime_error {
public:
    explicit BadRecord(const std::string& name)
        : std::runtime_error(name + " is missing or wrong") {}
};

/// Copies members into a record, or out of one. A class lists its members once, in a function
/// `transfer`, so that saving and loading cannot drift apart. Loading throws BadRecord.
class Archive {
public:
    static Archive into(Record& record) { return {&record, &record, {}}; }
    static Archive from(const Record& record) { return {&record, nullptr, {}}; }

    [[nodiscard]] bool loading() const { return target_ == nullptr; }
    [[nodiscard]] Archive part(const std::string& name) const {
        return {source_, target_, prefix_ + name + '/'};
    }
    /// Returns `present` when saving, and when loading whether the record has this value or part.
    [[nodiscard]] bool has(const std::string& name, bool present) const;
    /// How many numbers the record has under this name.
    [[nodiscard]] std::size_t length(const std::string& name) const;
    void require(bool holds, const std::string& name) const;

    /// Copies all of this part as it is, under names that begin within the part. Packed arrays are
    /// shared, and so cost nothing.
    void whole(Record& fields) const;

    void value(const std::string& name, std::string& text) const;
    /// Stores the words as one text, with spaces between them.
    void words(const std::string& name, std::vector<std::string>& words) const;

    template <typename Number>
    void value(const std::string& name, Number& number) const {
        copy(name, std::span(&number, 1), false);
    }

    template <typename Number>
    void value(const std::string& name, std::optional<Number>& number) const {
        if (has(name, number.has_value())) {
            value(name, loading() ? number.emplace() : *number);
        } else if (loading()) {
            number.reset();
        }
    }

    /// Stores an array of a length that is known beforehand.
    template <typename Number, std::size_t kExtent>
    void array(const std::string& name, std::span<Number, kExtent> numbers) const {
        copy<Number>(name, numbers, true);
    }

    template <typename Number>
    void array(const std::string& name, std::vector<Number>& numbers) const {
        if (loading()) {
            numbers.resize(length(name));
        }
        copy<Number>(name, numbers, true);
    }

private:
    Archive(const Record* source, Record* target, std::string prefix)
        : source_(source), target_(target), prefix_(std::move(prefix)) {}

    [[nodiscard]] const Field& field(const std::string& name) const;
    void unpack(const std::string& name, std::span<std::byte> numbers) const;

    template <typename Number>
    void copy(const std::string& name, std::span<Number> numbers, bool isArray) const {
        using Stored =
            std::conditional_t<std::is_floating_point_v<Number>, double,
                               std::conditional_t<std::is_unsigned_v<Number> && sizeof(Number) == 8,
                                                  std::uint64_t, std::int64_t>>;
        if (!loading()) {
            (*target_)[prefix_ + name] = {std::vector<Stored>(numbers.begin(), numbers.end()),
                                          isArray};
            return;
        }
        const Field& own = field(name);
        const auto* stored = std::get_if<std::vector<Stored>>(&own.values);
        require(stored != nullptr && own.length() == numbers.size(), name);
        if (own.packed && std::is_same_v<Number, Stored>) {
            return unpack(name, std::as_writable_bytes(numbers));
        }
        std::vector<Stored> unpacked;
        if (own.packed) {
            unpacked.resize(numbers.size());
            unpack(name, std::as_writable_bytes(std::span(unpacked)));
            stored = &unpacked;
        }
        std::transform(stored->begin(), stored->end(), numbers.begin(),
                       [](Stored number) { return static_cast<Number>(number); });
    }

    const Record* source_;
    Record* target_; ///< The target is null when loading.
    std::string prefix_;
};

} // namespace clusterflip
