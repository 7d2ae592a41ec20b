#include "tables/decoding.h"

#include "model/input_error.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <optional>
#include <string_view>

namespace clusterflip {
namespace {

/// Empty unless all of it is valid in that encoding.
std::optional<std::string> convert(std::string& bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    std::string text;
    char* in = bytes.data();
    std::size_t left = bytes.size();
    std::array<char, 1 << 16> buffer;
    for (bool valid = true; valid && left > 0;) {
        char* out = buffer.data();
        std::size_t room = buffer.size();
        valid = iconv(converter, &in, &left, &out, &room) != static_cast<std::size_t>(-1) ||
                errno == E2BIG;
        text.append(buffer.data(), out);
    }
    iconv_close(converter);
    return left == 0 ? std::optional(std::move(text)) : std::nullopt;
}

std::optional<std::string> convertAny(std::string& bytes) {
    // Without a mark, the zero bytes of plain characters give UTF-16 away.
    if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
        const bool little =
            bytes.starts_with("\xff\xfe") || (!bytes.starts_with("\xfe\xff") && zero % 2 == 1);
        return convert(bytes, little ? "UTF-16LE" : "UTF-16BE");
    }

    if (std::optional<std::string> text = convert(bytes, "UTF-8")) {
        return text;
    }
    return convert(bytes, "WINDOWS-1252");
}

} // namespace

std::string decodeText(std::string bytes) {
    if (std::all_of(bytes.begin(), bytes.end(),
                    [](char byte) { return byte != 0 && (byte & 0x80) == 0; })) {
        return bytes;
    }
    std::optional<std::string> text = convertAny(bytes);
    if (!text || text->find('\0') != std::string::npos) {
        throw InputError("", "it is not text in UTF-8, UTF-16 or Windows-1252; save it as CSV");
    }
    constexpr std::string_view kMark = "\xef\xbb\xbf";
    if (text->starts_with(kMark)) {
        text->erase(0, kMark.size());
    }
    return std::move(*text);
}

} // namespace clusterflip
