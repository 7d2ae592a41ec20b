#include "platform/machine.h"
#include "storage/hdf5_handle.h"
#include "storage/hdf5_record.h"
#include "storage/packed_array.h"

#include <array>

namespace clusterflip {
namespace {

using namespace hdf5;
using Fault = Hdf5File::Fault;
using Names = std::vector<std::string>;

template <typename Status>
Status checked(Status status) {
    if (status < 0) {
        throw Fault::Damaged;
    }
    return status;
}

bool lastErrorWasTruncation() {
    bool truncated = false;
    H5Ewalk2(
        H5E_DEFAULT, H5E_WALK_UPWARD,
        [](unsigned /*depth*/, const H5E_error2_t* error, void* found) {
            *static_cast<bool*>(found) |= error->min_num == H5E_TRUNCATED;
            return 0;
        },
        &truncated);
    return truncated;
}

std::vector<H5Z_filter_t> filtersOf(hid_t layout) {
    std::vector<H5Z_filter_t> filters(checked(H5Pget_nfilters(layout)));
    for (unsigned i = 0; H5Z_filter_t & filter : filters) {
        filter =
            checked(H5Pget_filter2(layout, i++, nullptr, nullptr, nullptr, 0, nullptr, nullptr));
    }
    return filters;
}

/// Takes the chunks of a dataset as they are. Returns null if another program has laid the dataset
/// out in a way that only HDF5 can unpack.
std::shared_ptr<const PackedArray> readChunks(hid_t dataset, hid_t layout, hid_t type,
                                              hsize_t length) {
    // Older files have a second checksum after the one of the deflated chunk.
    const std::vector<H5Z_filter_t> filters = filtersOf(layout);
    const bool hasTrailer = filters == std::vector{H5Z_FILTER_DEFLATE, H5Z_FILTER_FLETCHER32};
    const std::size_t trailerBytes = hasTrailer ? 4 : 0;
    const std::array native{typeOf<double>(), typeOf<std::int64_t>(), typeOf<std::uint64_t>()};
    hsize_t chunkLength = 0;
    if ((!hasTrailer && filters != std::vector{H5Z_FILTER_DEFLATE}) || length == 0 ||
        std::ranges::none_of(native, [type](hid_t own) { return H5Tequal(type, own) > 0; }) ||
        H5Pget_chunk(layout, 1, &chunkLength) != 1 ||
        chunkLength != std::min<hsize_t>(length, PackedArray::kLongestChunk)) {
        return nullptr;
    }
    std::vector<SpillableBytes> chunks;
    for (hsize_t first = 0; first < length; first += chunkLength) {
        hsize_t bytes = 0;
        checked(H5Dget_chunk_storage_size(dataset, &first, &bytes));
        if (bytes <= trailerBytes || bytes > 2 * chunkLength * PackedArray::kNumberBytes + 1024) {
            return nullptr;
        }
        std::vector<char> chunk(bytes);
        std::uint32_t filtersSkipped = 0;
#if H5_VERSION_GE(2, 0, 0)
        std::size_t room = chunk.size();
        checked(H5Dread_chunk2(dataset, H5P_DEFAULT, &first, &filtersSkipped, chunk.data(), &room));
#else
        checked(H5Dread_chunk(dataset, H5P_DEFAULT, &first, &filtersSkipped, chunk.data()));
#endif
        if (filtersSkipped != 0) {
            return nullptr;
        }
        chunk.resize(bytes - trailerBytes);
        chunks.emplace_back(std::move(chunk)).spill();
    }
    return std::make_shared<PackedArray>(length, chunkLength, std::move(chunks));
}

/// Fetches `count` values by calling `read(type, destination)`. Returns nothing for a type that a
/// record cannot hold.
template <typename Read>
std::optional<Field> readValues(hid_t type, std::size_t count, bool isArray, Read read) {
    const auto numbers = [&]<typename Number>(Number /*kind*/) {
        std::vector<Number> values(count);
        checked(count == 0 ? 0 : read(typeOf<Number>(), values.data()));
        return Field{std::move(values), isArray};
    };
    constexpr std::size_t kLongestText = 1 << 16;
    const H5T_class_t kind = H5Tget_class(type);
    if (kind == H5T_STRING && !isArray && H5Tis_variable_str(type) == 0 &&
        H5Tget_size(type) < kLongestText) {
        std::vector<char> text(H5Tget_size(type) + 1);
        checked(read(type, text.data()));
        return Field{std::string(text.data())};
    }
    if (kind == H5T_INTEGER) {
        return H5Tget_sign(type) == H5T_SGN_NONE ? numbers(std::uint64_t{})
                                                 : numbers(std::int64_t{});
    }
    return kind == H5T_FLOAT ? std::optional(numbers(0.0)) : std::nullopt;
}

std::optional<Field> readAttribute(hid_t group, const std::string& name) {
    const Handle attribute(checked(H5Aopen(group, name.c_str(), H5P_DEFAULT)));
    if (H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute))) != 1) {
        return std::nullopt;
    }
    return readValues(Handle(H5Aget_type(attribute)), 1, false,
                      [&](hid_t type, void* to) { return H5Aread(attribute, type, to); });
}

Names attributeNames(hid_t group) {
    Names names;
    checked(H5Aiterate2(
        group, H5_INDEX_NAME, H5_ITER_NATIVE, nullptr,
        [](hid_t /*group*/, const char* name, const H5A_info_t* /*about*/, void* list) {
            static_cast<Names*>(list)->emplace_back(name);
            return 0;
        },
        &names));
    return names;
}

/// Lists the group's members at any depth. Links, which might lead to other files, are not
/// followed.
Names memberNames(hid_t group) {
    Names names;
    checked(H5Lvisit(
        group, H5_INDEX_NAME, H5_ITER_NATIVE,
        [](hid_t /*group*/, const char* name, const H5L_info_t* link, void* list) {
            if (link->type == H5L_TYPE_HARD) {
                static_cast<Names*>(list)->emplace_back(name);
            }
            return 0;
        },
        &names));
    return names;
}

void readAttributes(hid_t group, const std::string& path, Record& record) {
    for (const std::string& name : attributeNames(group)) {
        if (std::optional<Field> field = readAttribute(group, name)) {
            record[path + '/' + name] = std::move(*field);
        }
    }
}

} // namespace

// Arrays may take half of the memory, since loading holds them and a chain made from them at once.
Hdf5File::Hdf5File(const std::filesystem::path& path)
    : bytesLeft_(static_cast<double>(machine::memoryLimit()) / 2) {
    const auto lock = lockLibrary();
    const Handle access(H5Pcreate(H5P_FILE_ACCESS));
    // A study is only ever replaced whole, so readers need no lock.
    H5Pset_file_locking(access, false, true);
    // Each object is read once, so a large cache would only take memory.
    H5AC_cache_config_t cache{.version = H5AC__CURR_CACHE_CONFIG_VERSION};
    H5Pget_mdc_config(access, &cache);
    cache.initial_size = cache.min_size = cache.max_size = 1 << 19;
    H5Pset_mdc_config(access, &cache);
    file_ = H5Fopen(path.string().c_str(), H5F_ACC_RDONLY, access);
    if (file_ < 0) {
        throw lastErrorWasTruncation() ? Fault::Truncated : Fault::Damaged;
    }
}

Hdf5File::~Hdf5File() {
    const auto lock = lockLibrary();
    H5Fclose(file_);
}

std::optional<Field> Hdf5File::rootValue(const std::string& name) const {
    const auto lock = lockLibrary();
    return checked(H5Aexists(file_, name.c_str())) > 0 ? readAttribute(file_, name) : std::nullopt;
}

void Hdf5File::readDataset(hid_t dataset, const std::string& name, Record& record) {
    const hssize_t count = checked(H5Sget_simple_extent_npoints(Handle(H5Dget_space(dataset))));
    const double bytes = static_cast<double>(count) * sizeof(double);
    const Handle layout(checked(H5Dget_create_plist(dataset)));
    constexpr double kBestCompression = 1100;
    if (bytes > kBestCompression * static_cast<double>(H5Dget_storage_size(dataset)) ||
        H5Pget_external_count(layout) != 0) {
        throw Fault::Damaged;
    }
    if (bytes > bytesLeft_) {
        throw Fault::TooLarge;
    }
    const Handle type(H5Dget_type(dataset));
    std::shared_ptr<const PackedArray> packed = readChunks(dataset, layout, type, count);
    if (!packed) {
        bytesLeft_ -= bytes;
        for (const H5Z_filter_t filter : filtersOf(layout)) {
            if (H5Zfilter_avail(filter) <= 0) {
                throw Fault::FilterMissing;
            }
        }
    }
    if (std::optional<Field> field =
            readValues(type, packed ? 0 : count, true, [&](hid_t wanted, void* to) {
                return H5Dread(dataset, wanted, H5S_ALL, H5S_ALL, H5P_DEFAULT, to);
            })) {
        field->packed = std::move(packed);
        record[name] = std::move(*field);
    }
}

void Hdf5File::readGroup(const std::string& name, Record& record) {
    const auto lock = lockLibrary();
    if (checked(H5Lexists(file_, name.c_str(), H5P_DEFAULT)) == 0) {
        return;
    }
    const Handle group(checked(H5Gopen2(file_, name.c_str(), H5P_DEFAULT)));
    readAttributes(group, name, record);
    for (const std::string& member : memberNames(group)) {
        const std::string path = name + '/' + member;
        const Handle object(checked(H5Oopen(file_, path.c_str(), H5P_DEFAULT)));
        H5Iget_type(object) == H5I_GROUP ? readAttributes(object, path, record)
                                         : readDataset(object, path, record);
    }
}

} // namespace clusterflip
