#include "gui/notebook_options.h"

#include "model/number_text.h"
#include "notebook/notebook_file.h"
#include "report/remake.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace clusterflip {

void NotebookOptions::addTo(Command program) {
    program.addFiles("FILE.h5", paths_, "Saved files to show or export together",
                     Command::Presence::Optional);
    study_.addTo(program, defaultParameters());
    Command entries = program.group("Saved files and their runs");
    entries.addRepeated("--name", "TEXT", names_,
                        "The name of a run or scan in the legend; repeat the flag for each one "
                        "that is shown, in order");
    entries.addOption(
        "--colours", "N,...", colours_,
        "The colour of each run or scan that is shown, by its number in the palette, from 1");
    entries.addOption(
        "--current", "N", current_,
        "Which file has the run that the tables and the lattice show (default 1, the first)");
    entries.addSwitch(
        "--fresh-view", freshView_,
        "Ignore the choice of figure and the figure options that were saved in the files");
    entries.addOption("--saved-sweeps", "N,...", savedSweeps_,
                      "Warn if the files do not have these numbers of sweeps. The command in an "
                      "exported figure uses this to notice changed data");
}

Notebook NotebookOptions::notebook(const Parameters& defaults) const {
    if (paths_.empty()) {
        return notebookOf(chosenStudy(study_, defaults));
    }
    if (choosesStudy()) {
        throw InputError("", "a saved run has its own parameters; give either the file or flags "
                             "such as --q and --L, not both");
    }
    const int current = parseInt(current_.value_or("1"), "current");
    if (current < 1 || current > std::ssize(paths_)) {
        throw InputError(
            "current", fmt::format("give the position of a file on the command line, from 1 to {}",
                                   paths_.size()));
    }
    std::vector<Notebook> notebooks;
    for (const std::string& path : paths_) {
        notebooks.push_back(openNotebook(path));
    }
    return together(notebooks, current - 1);
}

Setup NotebookOptions::setup(const Editor& editor, const View& flags) const {
    return chosenSetup(study_, flags, editor.study().parameters(),
                       freshView_ ? View() : editor.notebook().view,
                       editor.shownScan().has_value());
}

void NotebookOptions::identify(Editor& editor) const {
    std::vector<std::size_t> colours;
    for (const std::string_view text :
         colours_ ? split(*colours_, ',') : std::vector<std::string_view>()) {
        const int colour = parseInt(text, "colours");
        colours.push_back(colour > 0 ? colour - 1
                                     : throw InputError("colours", "colours are numbered from 1"));
    }
    editor.identify(names_, colours);
}

std::string NotebookOptions::arguments() const {
    std::vector<std::string> words;
    for (const std::string& path : paths_) {
        words.push_back(shellWord(path.starts_with('-') ? "./" + path : path));
    }
    std::string all = fmt::to_string(fmt::join(words, " "));
    for (const std::string& name : names_) {
        all += asArgument("name", name);
    }
    return all + (colours_ ? asArgument("colours", *colours_) : "") +
           (current_ ? asArgument("current", *current_) : "");
}

} // namespace clusterflip
