#include "import/npy.h"

#include "import/shape.h"
#include "model/input_error.h"
#include "model/number_text.h"

#include <fmt/format.h>

#include <bit>
#include <charconv>
#include <cmath>
#include <limits>

namespace clusterflip {
namespace {

[[noreturn]] void refuseArray(const std::string& why) {
    throw InputError("", "this .npy file " + why);
}

std::uint64_t wholeNumberIn(std::string_view bytes, bool isBigEndian) {
    std::uint64_t number = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        number =
            number << 8 | static_cast<std::uint8_t>(bytes[isBigEndian ? i : bytes.size() - 1 - i]);
    }
    return number;
}

/// What follows a key in the header, which is a Python dictionary.
std::string_view afterKey(std::string_view header, std::string_view key) {
    const std::size_t start = header.find_first_not_of(": ", header.find(':', header.find(key)));
    if (start == std::string_view::npos) {
        refuseArray(fmt::format("has no '{}' in its header", key));
    }
    return header.substr(start);
}

struct ElementType {
    bool isBigEndian = false;
    char kind = 'f';
    std::size_t bytes = 8;

    [[nodiscard]] double valueOf(std::string_view element) const {
        const std::uint64_t bits = wholeNumberIn(element, isBigEndian);
        if (kind == 'i') {
            const std::size_t unused = 64 - 8 * bytes;
            return static_cast<double>(static_cast<std::int64_t>(bits << unused) >> unused);
        }
        return kind != 'f'  ? static_cast<double>(bits)
               : bytes == 8 ? std::bit_cast<double>(bits)
               : bytes == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                            : halfPrecision(bits);
    }

    static double halfPrecision(std::uint64_t bits) {
        const int exponent = static_cast<int>(bits >> 10 & 31);
        const auto digits = static_cast<double>(bits & 1023);
        const double size = exponent == 31  ? std::numeric_limits<double>::quiet_NaN()
                            : exponent == 0 ? std::ldexp(digits, -24)
                                            : std::ldexp(digits + 1024, exponent - 25);
        return bits >> 15 != 0 ? -size : size;
    }
};

ElementType elementTypeIn(std::string_view header) {
    const std::string_view rest = afterKey(header, "descr");
    if (rest.starts_with('[')) {
        refuseArray(
            "holds a structured array with named fields; save one of them, or a plain array");
    }
    const std::string_view code = rest.substr(1, rest.find(rest.front(), 1) - 1);
    if (code.find('O') == 1) {
        refuseArray("holds pickled objects, which are never read; save it with dtype=float");
    }
    if (code.size() != 3 || code.find_first_of("<>|") != 0 || code.find_first_of("fiub") != 1 ||
        code.find_first_of("1248") != 2 || code.ends_with("f1")) {
        refuseArray(fmt::format("holds the type '{}'; save it with dtype=float", excerpt(code)));
    }
    return {code[0] == '>', code[1], static_cast<std::size_t>(code[2] - '0')};
}

/// Rows and columns. A single row is a series too.
std::pair<std::uint64_t, std::uint64_t> extentsIn(std::string_view header) {
    const std::string_view rest = afterKey(header, "shape");
    std::vector<std::uint64_t> extents;
    for (std::string_view part : split(rest.substr(1, rest.find(')') - 1), ',')) {
        part = trimmed(part);
        if (!part.empty() &&
            std::from_chars(part.data(), part.data() + part.size(), extents.emplace_back()).ec !=
                std::errc{}) {
            refuseArray("has a damaged shape in its header");
        }
    }
    if (extents.empty() || extents.size() > 2) {
        refuseArray(fmt::format("has {} dimensions, and a table has one or two", extents.size()));
    }
    extents.resize(2, 1);
    return extents[0] == 1 ? std::pair(extents[1], extents[0]) : std::pair(extents[0], extents[1]);
}

} // namespace

NumberArray readNpy(std::string_view bytes) {
    constexpr std::size_t kLengthAt = kNpyMark.size() + 2;
    const std::size_t lengthBytes = bytes.size() > kLengthAt && bytes[kNpyMark.size()] == 1 ? 2 : 4;
    const std::size_t headerAt = kLengthAt + lengthBytes;
    const std::uint64_t length =
        bytes.size() < headerAt ? 0 : wholeNumberIn(bytes.substr(kLengthAt, lengthBytes), false);
    if (bytes.size() < headerAt + length) {
        refuseArray("is cut short: it ends inside its header");
    }
    const std::string_view header = bytes.substr(headerAt, length);
    const std::string_view data = bytes.substr(headerAt + length);
    const ElementType type = elementTypeIn(header);
    const bool byColumns = afterKey(header, "fortran_order").starts_with("True");
    const auto [rows, columns] = extentsIn(header);
    if (rows == 0 || columns == 0) {
        refuseArray("is empty");
    }
    if (rows > data.size() / columns || rows * columns * type.bytes != data.size()) {
        refuseArray(fmt::format("has {} bytes of data, but its header promises {} × {} numbers of "
                                "{} bytes",
                                data.size(), rows, columns, type.bytes));
    }
    if (columns > kMostColumns) {
        refuseArray(fmt::format("has over {} columns; give each sample a row", kMostColumns));
    }
    NumberArray array{columns, {}};
    array.values.reserve(rows * columns);
    for (std::uint64_t row = 0; row < rows; ++row) {
        for (std::uint64_t column = 0; column < columns; ++column) {
            const std::uint64_t index = byColumns ? column * rows + row : row * columns + column;
            array.values.push_back(type.valueOf(data.substr(index * type.bytes, type.bytes)));
        }
    }
    return array;
}

} // namespace clusterflip
