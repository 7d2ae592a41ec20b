#pragma once

#include <filesystem>
#include <string>

namespace clusterflip::test {

/// A new empty folder, removed with all in it at the end of the scope.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    [[nodiscard]] std::string file(const std::string& name) const {
        return (path_ / name).string();
    }
    [[nodiscard]] bool empty() const { return std::filesystem::is_empty(path_); }

private:
    std::filesystem::path path_;
};

std::string readFile(const std::string& path);

struct Outcome {
    int status = 0;
    std::string output;
    std::string errors;
};

/// Runs a shell command with the project's programs first on the PATH, or those in
/// $PROGRAMS_UNDER_TEST.
Outcome runCommand(const std::string& command);

} // namespace clusterflip::test
