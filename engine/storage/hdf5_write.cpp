#include "platform/files.h"
#include "storage/hdf5_handle.h"
#include "storage/hdf5_record.h"
#include "storage/packed_array.h"

#include <cstring>

namespace clusterflip {
namespace {

using namespace hdf5;

template <typename Status>
Status written(Status status) {
    if (status < 0) {
        throw std::runtime_error("the HDF5 library could not lay out the file");
    }
    return status;
}

void writeDataset(hid_t group, const std::string& name, hid_t type, const Field& field) {
    const hsize_t length = field.length();
    const std::shared_ptr<const PackedArray> packed =
        field.packed || length == 0 ? field.packed
                                    : std::make_shared<PackedArray>(field.plainBytes());
    const hsize_t chunkLength = packed ? packed->chunkLength() : 0;
    const Handle layout(H5Pcreate(H5P_DATASET_CREATE));
    written(H5Pset_obj_track_times(layout, false));
    if (packed) {
        written(H5Pset_chunk(layout, 1, &chunkLength));
        // A deflated chunk carries a checksum of its own.
        written(H5Pset_deflate(layout, 1));
    }
    const Handle dataset(
        written(H5Dcreate2(group, name.c_str(), type, Handle(H5Screate_simple(1, &length, nullptr)),
                           H5P_DEFAULT, layout, H5P_DEFAULT)));
    for (hsize_t first = 0; first < length; first += chunkLength) {
        const std::vector<char> chunk = packed->chunks()[first / chunkLength].read();
        written(H5Dwrite_chunk(dataset, H5P_DEFAULT, 0, &first, chunk.size(), chunk.data()));
    }
}

void write(hid_t group, const std::string& name, const std::string& text, const Field& /*field*/) {
    written(writeText(group, name, text) ? 0 : -1);
}

template <typename Number>
void write(hid_t group, const std::string& name, const std::vector<Number>& numbers,
           const Field& field) {
    if (field.isArray) {
        writeDataset(group, name, typeOf<Number>(), field);
    } else {
        written(writeAttribute(group, name, typeOf<Number>(), numbers.data()) ? 0 : -1);
    }
}

std::string groupOf(const std::string& path) {
    return path.substr(0, path.rfind('/') + 1);
}

hid_t openOrCreateGroup(hid_t file, const std::string& path) {
    if (const hid_t group = H5Gopen2(file, path.c_str(), H5P_DEFAULT); group >= 0) {
        return group;
    }
    const Handle links(H5Pcreate(H5P_LINK_CREATE));
    written(H5Pset_create_intermediate_group(links, 1));
    return written(H5Gcreate2(file, path.c_str(), links, H5P_DEFAULT, H5P_DEFAULT));
}

/// Makes HDF5 build the file in `image`. HDF5 then never meets a full disk, from which it does not
/// recover.
void buildInMemory(std::vector<char>& image, hid_t access) {
    H5FD_file_image_callbacks_t callbacks{.udata = &image};
    callbacks.image_realloc = [](void* /*old*/, std::size_t size, H5FD_file_image_op_t /*why*/,
                                 void* owner) -> void* {
        try {
            static_cast<std::vector<char>*>(owner)->resize(size);
            return static_cast<std::vector<char>*>(owner)->data();
        } catch (const std::bad_alloc&) {
            return nullptr;
        }
    };
    callbacks.image_free = [](void* /*image*/, H5FD_file_image_op_t /*why*/, void* /*owner*/) {
        return 0;
    };
    callbacks.udata_copy = [](void* owner) { return owner; };
    callbacks.udata_free = [](void* /*owner*/) { return 0; };
    written(H5Pset_fapl_core(access, 1 << 16, false));
    written(H5Pset_file_image_callbacks(access, &callbacks));
}

/// HDF5 does not recover from a lack of memory, so all that it needs is asked for beforehand.
void reserveRoom(std::vector<char>& image, const Record& record) {
    constexpr std::size_t kBytesOfAName = 600;
    constexpr std::size_t kWorkingBytes = 48 << 20;
    std::size_t bytes = 1 << 20;
    for (const auto& [name, field] : record) {
        bytes += kBytesOfAName + field.bytesHeld();
    }
    image.reserve(bytes);
    // The pointer is volatile, or the compiler would leave the trial allocation out.
    void* volatile trial = ::operator new(kWorkingBytes);
    ::operator delete(trial);
}

} // namespace

std::vector<char> hdf5Image(const Record& record) {
    const auto lock = lockLibrary();
    std::vector<char> image;
    reserveRoom(image, record);
    const Handle access(H5Pcreate(H5P_FILE_ACCESS));
    buildInMemory(image, access);
    // HDF5 1.10's format is the first in which all metadata have checksums.
    written(H5Pset_libver_bounds(access, H5F_LIBVER_V110, H5F_LIBVER_V110));
    {
        // The library first tries to open a file of this name, so it is one that cannot exist.
        const Handle file(
            written(H5Fcreate(machine::kImpossiblePath, H5F_ACC_TRUNC, H5P_DEFAULT, access)));
        for (auto next = record.begin(); next != record.end();) {
            const std::string path = groupOf(next->first);
            const Handle group(openOrCreateGroup(file, '/' + path));
            for (; next != record.end() && groupOf(next->first) == path; ++next) {
                const std::string name = next->first.substr(path.size());
                std::visit([&](const auto& values) { write(group, name, values, next->second); },
                           next->second.values);
            }
        }
        written(H5Fflush(file, H5F_SCOPE_GLOBAL));
    }
    // The image grew in steps, and its superblock says where the file ends.
    constexpr std::size_t kEndAddressAt = 28;
    std::uint64_t end = 0;
    std::memcpy(&end, &image.at(kEndAddressAt), sizeof end);
    image.resize(end);
    return image;
}

} // namespace clusterflip
