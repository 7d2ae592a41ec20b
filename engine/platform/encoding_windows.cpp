#include "platform/encoding.h"

#include <windows.h>

#include <climits>

namespace clusterflip::machine {
namespace {

/// Empty if the bytes are not valid.
std::wstring toUtf16(const std::string& bytes, Encoding encoding) {
    std::wstring wide;
    if (encoding == Encoding::Utf16LittleEndian || encoding == Encoding::Utf16BigEndian) {
        const std::size_t high = encoding == Encoding::Utf16LittleEndian ? 1 : 0;
        for (std::size_t i = 0; bytes.size() % 2 == 0 && i < bytes.size(); i += 2) {
            wide += static_cast<wchar_t>(static_cast<unsigned char>(bytes[i + high]) << 8 |
                                         static_cast<unsigned char>(bytes[i + 1 - high]));
        }
        return wide;
    }
    constexpr UINT kWestern = 1252;
    // Windows would let the five bytes pass that this encoding leaves unused.
    if (encoding == Encoding::Utf8 ||
        bytes.find_first_of("\x81\x8d\x8f\x90\x9d") == std::string::npos) {
        const int size = static_cast<int>(bytes.size());
        wide.resize(bytes.size());
        wide.resize(MultiByteToWideChar(encoding == Encoding::Utf8 ? CP_UTF8 : kWestern,
                                        MB_ERR_INVALID_CHARS, bytes.data(), size, wide.data(),
                                        size));
    }
    return wide;
}

} // namespace

std::optional<std::string> toUtf8(std::string& bytes, Encoding encoding) {
    if (bytes.size() > INT_MAX) {
        return std::nullopt;
    }
    const std::wstring wide = toUtf16(bytes, encoding);
    const auto convertInto = [&](char* out, int room) {
        return WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide.data(),
                                   static_cast<int>(wide.size()), out, room, nullptr, nullptr);
    };
    std::string text(convertInto(nullptr, 0), '\0');
    convertInto(text.data(), static_cast<int>(text.size()));
    return text.empty() == bytes.empty() ? std::optional(std::move(text)) : std::nullopt;
}

} // namespace clusterflip::machine
