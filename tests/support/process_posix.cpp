#include "support/process.h"

#include <fmt/format.h>
#include <sys/wait.h>

#include <cstdlib>

namespace clusterflip::test {

Outcome runCommand(const std::string& command) {
    const ScratchFolder folder;
    const int status = std::system(
        fmt::format(
            "PATH=$PROGRAMS_UNDER_TEST${{PROGRAMS_UNDER_TEST:+:}}'{}':$PATH; ({}) >'{}' 2>'{}'",
            PROGRAM_FOLDER, command, folder.file("out"), folder.file("err"))
            .c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, readFile(folder.file("out")),
            readFile(folder.file("err"))};
}

} // namespace clusterflip::test
