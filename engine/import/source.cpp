#include "import/source.h"

#include "model/input_error.h"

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

/// Hands over the contents in pieces. Files joined by cat are one file, as they are for gunzip.
template <typename Take>
void inflateAll(std::string_view packed, Take take) {
    z_stream stream{};
    constexpr int kGzipOnly = 16 + MAX_WBITS;
    if (inflateInit2(&stream, kGzipOnly) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, int (*)(z_stream*)> ending(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
    stream.avail_in = static_cast<uInt>(packed.size());
    for (Buffer buffer;;) {
        stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
        stream.avail_out = static_cast<uInt>(buffer.size());
        const int status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END) {
            throw InputError("", status == Z_BUF_ERROR
                                     ? "its gzip data are cut short; gunzip -c gives what is left"
                                     : "its gzip data are damaged");
        }
        take(std::string_view(buffer.data(), buffer.size() - stream.avail_out));
        if (status == Z_STREAM_END) {
            // Tapes and some archivers pad with zeros.
            if (packed.find_first_not_of('\0', packed.size() - stream.avail_in) ==
                std::string_view::npos) {
                return;
            }
            inflateReset(&stream);
        }
    }
}

} // namespace

std::string readBytes(const std::filesystem::path& path) {
    // Not a stream: those of libc++ take a failed read for the end of the file.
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
    // Measured first, so that a small file cannot fill the memory only to be refused.
    std::uintmax_t size = 0;
    inflateAll(bytes, [&](std::string_view piece) {
        size += piece.size();
        if (size > limit) {
            throw InputError("", "unpacked, it is larger than the limit of 2 GiB");
        }
    });
    std::string contents;
    contents.reserve(size);
    inflateAll(bytes, [&](std::string_view piece) { contents += piece; });
    return contents;
}

} // namespace clusterflip
