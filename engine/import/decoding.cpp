#include "import/decoding.h"

#include "model/input_error.h"
#include "platform/encoding.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

namespace clusterflip {
namespace {

/// How each begins, and why it is not read.
constexpr std::array<std::pair<std::string_view, std::string_view>, 7> kOtherFormats{{
    {"\x89HDF",
     "it is an HDF5 file, not a table; clusterflip-cli report prints one that Clusterflip saved"},
    {"PK\3\4", "it is a zip archive, as .xlsx, .ods and .npz are; save it as CSV or .npy"},
    {"\xfd\x37zXZ", "it is packed with xz; unpack it first"},
    {"BZh9", "it is packed with bzip2; unpack it first"},
    {"\x28\xb5\x2f\xfd", "it is packed with zstd; unpack it first"},
    {"\x80\4", "it is a Python pickle, which is never read; save it as CSV or .npy"},
    {"\x80\5", "it is a Python pickle, which is never read; save it as CSV or .npy"},
}};

std::optional<std::string> convertAny(std::string& bytes) {
    using machine::Encoding;
    // Without a mark, the zero bytes of plain characters give UTF-16 away.
    if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
        const bool little =
            bytes.starts_with("\xff\xfe") || (!bytes.starts_with("\xfe\xff") && zero % 2 == 1);
        return machine::toUtf8(bytes,
                               little ? Encoding::Utf16LittleEndian : Encoding::Utf16BigEndian);
    }

    if (std::optional<std::string> text = machine::toUtf8(bytes, Encoding::Utf8)) {
        return text;
    }
    return machine::toUtf8(bytes, Encoding::Windows1252);
}

} // namespace

std::string decodeText(std::string bytes) {
    if (std::all_of(bytes.begin(), bytes.end(),
                    [](char byte) { return byte != 0 && (byte & 0x80) == 0; })) {
        return bytes;
    }
    for (const auto& [mark, cause] : kOtherFormats) {
        if (bytes.starts_with(mark)) {
            throw InputError("", std::string(cause));
        }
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
