#pragma once

#include "notebook/notebook_record.h"
#include "notebook/stored_work.h"
#include "platform/files.h"

#include <filesystem>

namespace clusterflip {

/// Raise the format with any change to what a released version saves, and teach openNotebook the
/// old one.
inline constexpr std::int64_t kFileFormat = 4;

/// A file holds work for which the notebook that was to replace it has no place.
class WouldLoseWork : public std::runtime_error {
public:
    explicit WouldLoseWork(const std::filesystem::path& path)
        : std::runtime_error(path.string() + " holds results that saving would erase") {}
};

/// The sole right to write one file, for as long as this object lives. A write stores all of a
/// captured notebook, or else the file stays as it was and a std::runtime_error says why.
class NotebookWriter {
public:
    /// Throws std::runtime_error if the path cannot be written, or another process has locked it.
    explicit NotebookWriter(const std::filesystem::path& path) : path_(path), lock_(path) {}

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    /// Never leaves less work than the file holds, apart from the entries at the places `deleted`.
    /// A chain that is shorter than its stored copy, as after breaking off, keeps that copy; the
    /// file's results are then returned. Any other loss throws WouldLoseWork.
    std::optional<std::vector<EntrySnapshot>> write(Record record,
                                                    const std::set<std::size_t>& deleted = {});
    /// Overwrites whatever the file holds. Call this only if the user has asked for it.
    void replace(Record record);

private:
    std::filesystem::path path_;
    machine::FileLock lock_;
    /// The work that this writer last stored, so that a save need not read the file. The lock keeps
    /// others from changing the file.
    std::optional<StoredWork> stored_;
};

/// Opens a file of any format so far. Throws an InputError that says whether the file is
/// unreadable, foreign, truncated, damaged or of a newer format.
Notebook openNotebook(const std::filesystem::path& path);

/// Whether the file begins with HDF5's signature, whatever its name.
bool isHdf5(const std::filesystem::path& path);

} // namespace clusterflip
