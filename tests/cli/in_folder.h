#pragma once

#include "support/process.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace clusterflip::test {

/// Runs commands in an empty folder, with $cli short for the program.
class InFolder : public testing::Test {
protected:
    Outcome shell(const std::string& commands) {
        return runCommand("cd '" + folder.file("") + "'; cli='clusterflip-cli'; " + commands);
    }

    /// The JSON of a command that succeeds, without what differs from run to run.
    nlohmann::json numbers(const std::string& arguments) {
        const Outcome outcome = shell("$cli " + arguments + " --json");
        EXPECT_EQ(outcome.status, 0) << arguments << ": " << outcome.errors;
        nlohmann::json document = nlohmann::json::parse(outcome.output);
        document.erase("timing");
        return document;
    }

    void expectFailure(const std::string& commands, int status, const std::string& message) {
        const Outcome outcome = shell(commands);
        EXPECT_EQ(outcome.status, status) << commands;
        EXPECT_THAT(outcome.errors, testing::HasSubstr(message)) << commands;
    }

    ScratchFolder folder;
};

} // namespace clusterflip::test
