#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace clusterflip {

/// A value that the user can correct. The message says what is wrong and what would be valid.
class InputError : public std::runtime_error {
public:
    InputError(std::string setting, const std::string& message)
        : std::runtime_error(message), setting_(std::move(setting)) {}

    /// The setting at fault, named as its flag without the dashes. Empty if it is a file.
    [[nodiscard]] const std::string& setting() const { return setting_; }
    /// The message, after that flag.
    [[nodiscard]] std::string withFlag() const {
        return (setting_.empty() ? "" : "--" + setting_ + ": ") + what();
    }

private:
    std::string setting_;
};

} // namespace clusterflip
