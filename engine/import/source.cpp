#include "import/source.h"

#include "model/input_error.h"

#include <unicode/ucnv.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>

namespace clusterflip {
namespace {

constexpr std::string_view kGzipMark = "\x1f\x8b";
using Buffer = std::array<char, 1 << 16>;

/// The first bytes of formats that are not read, each with the message that refuses it.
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

} // namespace

std::string readBytes(const std::filesystem::path& path) {
    // C's files are used, since the streams of libc++ take a failed read for the end of the file.
    const auto close = [](std::FILE* opened) { std::fclose(opened); };
    const std::unique_ptr<std::FILE, decltype(close)> file(
        path == "-" ? nullptr : std::fopen(path.string().c_str(), "rb"), close);
    std::FILE* input = path == "-" ? stdin : file.get();
    const auto requireNoError = [&] {
        if (input == nullptr || std::ferror(input) != 0) {
            throw InputError("", "cannot read it: " + std::generic_category().message(errno));
        }
    };
    requireNoError();
    const auto checkSize = [](std::uintmax_t size) {
        if (size > kLargestTableBytes) {
            throw InputError("", "it is larger than the limit of 2 GiB");
        }
    };
    std::string bytes;
    // A pipe has no size to ask for.
    std::error_code unknown;
    if (const std::uintmax_t size = std::filesystem::file_size(path, unknown); file && !unknown) {
        checkSize(size);
        bytes.reserve(size);
    }
    for (Buffer buffer; std::feof(input) == 0;) {
        const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), input);
        requireNoError();
        checkSize(bytes.size() + count);
        bytes.append(buffer.data(), count);
    }
    return bytes;
}

std::string unpacked(std::string bytes, std::uintmax_t limit) {
    if (!bytes.starts_with(kGzipMark)) {
        return bytes;
    }
    z_stream stream{};
    constexpr int kGzipOnly = 16 + MAX_WBITS;
    if (inflateInit2(&stream, kGzipOnly) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, int (*)(z_stream*)> ending(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
    std::string contents;
    for (Buffer buffer;;) {
        stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
        stream.avail_out = static_cast<uInt>(buffer.size());
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END) {
            throw InputError(
                "", status == Z_BUF_ERROR
                        ? "its gzip data are cut short; gunzip -c can unpack the part that is there"
                        : "its gzip data are damaged");
        }
        const std::size_t count = buffer.size() - stream.avail_out;
        if (contents.size() + count > limit) {
            throw InputError("", "unpacked, it is larger than the limit of 2 GiB");
        }
        contents.append(buffer.data(), count);
        if (status == Z_STREAM_END) {
            // Tapes and some archivers pad with zeros.
            if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) ==
                std::string::npos) {
                return contents;
            }
            // Files joined by cat are one file, as they are for gunzip.
            inflateReset(&stream);
        }
    }
}

std::string decodeText(std::string_view bytes) {
    for (const auto& [mark, cause] : kOtherFormats) {
        if (bytes.starts_with(mark)) {
            throw InputError("", std::string(cause));
        }
    }
    UErrorCode status = U_ZERO_ERROR;
    const auto size = static_cast<std::int32_t>(bytes.size());
    std::int32_t markSize = 0;
    const char* marked = ucnv_detectUnicodeSignature(bytes.data(), size, &markSize, &status);
    std::string text(bytes.size(), '\0');
    // ICU returns the length of the whole text, so a buffer that was too short is right next time.
    do {
        status = U_ZERO_ERROR;
        const std::int32_t length =
            ucnv_convert("UTF-8", marked != nullptr ? marked : "UTF-8", text.data(),
                         static_cast<std::int32_t>(text.size()), bytes.data() + markSize,
                         size - markSize, &status);
        if (length < 0) {
            throw InputError("", "as UTF-8, it is larger than the limit of 2 GiB");
        }
        text.resize(length);
    } while (status == U_BUFFER_OVERFLOW_ERROR);
    if (U_FAILURE(status) != 0 || text.find('\0') != std::string::npos) {
        throw InputError("", "it is not text in UTF-8, or in UTF-16 with a byte-order mark; save "
                             "it as CSV in UTF-8");
    }
    return text;
}

} // namespace clusterflip
