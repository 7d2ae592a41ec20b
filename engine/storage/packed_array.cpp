#include "storage/packed_array.h"

#include <libdeflate.h>

#include <algorithm>
#include <new>

namespace clusterflip {
namespace {

template <typename Codec>
auto owned(Codec* codec, void (*release)(Codec*)) {
    return codec != nullptr ? std::unique_ptr<Codec, void (*)(Codec*)>(codec, release)
                            : throw std::bad_alloc();
}

std::vector<char> deflated(std::span<const std::byte> plain) {
    constexpr int kFastest = 1;
    const auto codec = owned(libdeflate_alloc_compressor(kFastest), libdeflate_free_compressor);
    std::vector<char> packed(libdeflate_zlib_compress_bound(codec.get(), plain.size()));
    packed.resize(libdeflate_zlib_compress(codec.get(), plain.data(), plain.size(), packed.data(),
                                           packed.size()));
    packed.shrink_to_fit();
    return packed;
}

bool inflateInto(std::span<std::byte> plain, std::span<const char> packed) {
    const auto codec = owned(libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    return libdeflate_zlib_decompress(codec.get(), packed.data(), packed.size(), plain.data(),
                                      plain.size(), nullptr) == LIBDEFLATE_SUCCESS;
}

} // namespace

PackedArray::PackedArray(std::span<const std::byte> numbers)
    : length_(numbers.size() / kNumberBytes), chunkLength_(std::min(length_, kLongestChunk)),
      crc_(libdeflate_crc32(0, numbers.data(), numbers.size())) {
    const std::size_t chunkBytes = chunkLength_ * kNumberBytes;
    for (; numbers.size() >= chunkBytes; numbers = numbers.subspan(chunkBytes)) {
        chunks_.emplace_back(deflated(numbers.first(chunkBytes)));
    }
    if (!numbers.empty()) {
        std::vector<std::byte> padded(chunkBytes);
        std::copy(numbers.begin(), numbers.end(), padded.begin());
        chunks_.emplace_back(deflated(padded));
    }
}

void PackedArray::spill() {
    for (SpillableBytes& chunk : chunks_) {
        chunk.spill();
    }
}

std::size_t PackedArray::packedBytes() const {
    std::size_t bytes = 0;
    for (const SpillableBytes& chunk : chunks_) {
        bytes += chunk.size();
    }
    return bytes;
}

bool PackedArray::unpack(std::span<std::byte> numbers) const {
    const std::size_t chunkBytes = chunkLength_ * kNumberBytes;
    for (std::size_t index = 0; const SpillableBytes& chunk : chunks_) {
        const std::span<std::byte> rest = numbers.subspan(chunkBytes * index++);
        std::vector<std::byte> padded(rest.size() < chunkBytes ? chunkBytes : 0);
        if (!inflateInto(padded.empty() ? rest.first(chunkBytes) : padded, chunk.read())) {
            return false;
        }
        std::copy_n(padded.begin(), std::min(padded.size(), rest.size()), rest.begin());
    }
    if (crc_ == kUnknown) {
        crc_ = libdeflate_crc32(0, numbers.data(), numbers.size());
    }
    return true;
}

std::optional<std::uint32_t> PackedArray::crc() const {
    if (crc_ == kUnknown) {
        if (std::vector<std::byte> numbers(length_ * kNumberBytes); !unpack(numbers)) {
            return std::nullopt;
        }
    }
    return static_cast<std::uint32_t>(crc_);
}

} // namespace clusterflip
