#include "platform/encoding.h"

#include <array>
#include <cerrno>
#include <cstdint>
#include <iconv.h>

namespace clusterflip::machine {

std::optional<std::string> toUtf8(std::string& bytes, Encoding encoding) {
    constexpr std::array kNames{"UTF-8", "UTF-16LE", "UTF-16BE", "WINDOWS-1252"};
    iconv_t converter = iconv_open("UTF-8", kNames.at(static_cast<std::size_t>(encoding)));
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

} // namespace clusterflip::machine
