#pragma once

#include "platform/files.h"
#include "study/study.h"

namespace clusterflip {

/// Raise it with any change to what `transfer` functions save, and teach openStudy the old one.
inline constexpr std::int64_t kStudyFormat = 2;

/// The sole right to write one study file, for as long as it lives.
class StudyWriter {
public:
    /// Throws std::runtime_error if the path cannot be written, or another process has it.
    explicit StudyWriter(const std::filesystem::path& path) : path_(path), lock_(path) {}

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    /// All of it, or else the file stays as it was and a std::runtime_error says why.
    void write(SavedStudy study) const;

private:
    std::filesystem::path path_;
    machine::FileLock lock_;
};

/// Throws an InputError that says whether the file is unreadable, foreign, truncated, damaged or of
/// a newer format.
std::shared_ptr<Study> openStudy(const std::filesystem::path& path);

} // namespace clusterflip
