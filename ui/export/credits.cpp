#include "export/credits.h"

#include "export/sheet.h"
#include "plot/figure_edits.h"
#include "settings/lattice_settings.h"
#include "style/rich_text.h"

#include <fmt/format.h>

#include <algorithm>

namespace clusterflip {
namespace {

std::string switchFlag(const std::string& flag, const std::string& text) {
    return " --" + flag + (text == "false" ? "=false" : "");
}

/// A figure's values are spelt out even at their defaults, which a file or a scan could replace.
std::string settingFlags(const FigureKind& kind, const FigureInputs& inputs) {
    Settings settings = settingsToExport(kind);
    if (inputs.view.has(setting::kFrames)) {
        settings.push_back(&setting::kPace);
    }
    std::string flags;
    for (const AnySetting* each : settings) {
        const std::string text = inputs.text(*each);
        const bool isSwitch = each->valueName.empty();
        const bool goesUnsaid = text == each->usual && (isSwitch || each->scope == Scope::Export);
        if (each->kept != Kept::Never && inputs.isAffectedBy(*each) && !text.empty() &&
            !goesUnsaid) {
            flags += isSwitch ? switchFlag(each->flag, text) : asArgument(each->flag, text);
        }
    }
    return flags;
}

/// Returns the flags of only those edits that the figure follows, since the command line refuses
/// any others.
std::string editFlags(const ViewState& view, const Figure& unedited, const Figure& drawn) {
    FigureEdits edits = editsOf(view.flags(), unedited.name).on(unedited);
    for (const auto& [own, axis] : {std::pair(&edits.x, &drawn.x), {&edits.y, &drawn.y}}) {
        own->range = own->range ? std::optional(axis->range()) : std::nullopt;
        own->logarithmic = own->logarithmic ? std::optional(axis->logarithmic) : std::nullopt;
        own->of.clear();
    }
    std::erase_if(edits.hidden, [known = namesIn(unedited)](const QString& name) {
        return !known.contains(name);
    });
    std::string flags;
    for (const auto& [flag, text] : edits.flags()) {
        flags +=
            indexOfNamed(kEditSwitches, flag) ? switchFlag(flag, text) : asArgument(flag, text);
    }
    return flags;
}

} // namespace

Credits creditsOf(const FigureKind& kind, FigureInputs inputs, const FigurePage& page,
                  const Figure& drawn) {
    const Remake remake = remakeOf(kind.source, inputs, page.obstacle);
    std::vector notes{
        fmt::format("Made by: clusterflip {}{}{} --figure {} --export FILE", remake.arguments,
                    settingFlags(kind, inputs),
                    kind.form == FigureKind::Plot ? editFlags(inputs.view, page.figure, drawn) : "",
                    kind.name)};
    if (!remake.obstacle.empty()) {
        notes.push_back("No command can reproduce this exactly: " + remake.obstacle +
                        ". The command above makes the same kind of figure from other data.");
    }
    for (const std::vector<std::string>& more :
         {remake.notes, drawn.notes, page.verdict, {page.verdictDetail}}) {
        for (const std::string& note : more) {
            if (!note.empty() && std::find(notes.begin(), notes.end(), note) == notes.end()) {
                notes.push_back(note);
            }
        }
    }
    std::transform(notes.begin(), notes.end(), notes.begin(), printable);
    return {toQt(printable(plainText(drawn.title).toStdString())), notes};
}

} // namespace clusterflip
