#pragma once

#include "storage/archive.h"

#include <filesystem>

// A record as HDF5: its parts are groups, its arrays datasets, and its single values attributes.
namespace clusterflip {

/// Returns the bytes of an HDF5 file that holds the record. Metadata and datasets all have
/// checksums.
std::vector<char> hdf5Image(const Record& record);

/// An HDF5 file, open for reading.
class Hdf5File {
public:
    enum class Fault { Truncated, Damaged, TooLarge, FilterMissing };

    /// The constructor and the functions that read throw a Fault if they fail.
    explicit Hdf5File(const std::filesystem::path& path);
    ~Hdf5File();
    Hdf5File(const Hdf5File&) = delete;
    Hdf5File& operator=(const Hdf5File&) = delete;

    /// Returns the root's attribute of this name, or nothing if there is none that a record can
    /// hold.
    [[nodiscard]] std::optional<Field> rootValue(const std::string& name) const;
    /// Adds the contents of a group to the record. A missing top-level group adds nothing. Arrays
    /// stay packed and are spilled, so damage to one shows only when it is unpacked.
    void readGroup(const std::string& name, Record& record);

private:
    void readDataset(std::int64_t dataset, const std::string& name, Record& record);

    std::int64_t file_;
    double bytesLeft_; ///< How much the datasets that are not packed may still take.
};

} // namespace clusterflip
