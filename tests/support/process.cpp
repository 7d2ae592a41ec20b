#include "support/process.h"

#include <fmt/format.h>
#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <system_error>

namespace clusterflip::test {

ScratchFolder::ScratchFolder() {
    std::string name = std::filesystem::temp_directory_path() / "clusterflip-test-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) {
        throw std::system_error(errno, std::generic_category(), name);
    }
    path_ = name;
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string readFile(const std::string& path) {
    std::ostringstream text;
    text << std::ifstream(path, std::ios::binary).rdbuf();
    return text.str();
}

Outcome runCommand(const std::string& command) {
    const ScratchFolder folder;
    const int status = std::system(fmt::format("PATH='{}':$PATH; ({}) >'{}' 2>'{}'", PROGRAM_FOLDER,
                                               command, folder.file("out"), folder.file("err"))
                                       .c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, readFile(folder.file("out")),
            readFile(folder.file("err"))};
}

} // namespace clusterflip::test
