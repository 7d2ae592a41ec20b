#include "files/import_job.h"

#include "import/source.h"
#include "report/account_output.h"
#include "report/series_output.h"
#include "style/rich_text.h"

#include <QFile>
#include <QRegularExpression>

namespace clusterflip {
namespace {

/// The engine's messages name flags; the dialog has fields for them.
QString withFieldNames(const std::string& message) {
    static const QRegularExpression range(R"(--lines (\d*:\d*))");
    return toQt(message)
        .replace("--comma decimal or --comma separator", "“1,5 means”")
        .replace(range, R"(“\1” in Lines)")
        .replace("--lines", "Lines")
        .replace("--as-is", "“Rows as they stand”");
}

} // namespace

ImportState runImport(ImportState state, const ImportChoices& choices) {
    state.analysis.reset();
    try {
        if (!state.contents) {
            const std::string lines = choices.lines.trimmed().toStdString();
            state.contents = std::make_shared<ImportState::Contents>(
                readBytes(QFile::encodeName(choices.path).toStdString()),
                ReadOptions{choices.comma, lines.empty() ? LineRange{} : parseLineRange(lines),
                            choices.asIs});
        }
        const std::vector<TextTable>& tables = state.contents->tables;
        const TextTable& table = *state.shownTable();
        if (!state.column || *state.column >= table.shape().width() ||
            !table.shape().numeric[*state.column]) {
            state.column = obviousColumn(table);
        }
        if (!state.block && tables.size() > 1) {
            state.text = QString("The file holds %1 tables. Choose one.").arg(tables.size());
            return state;
        }
        state.block = state.block.value_or(0);
        if (!state.column) {
            state.text = "Choose a column.";
            return state;
        }
        ReadSeries series =
            readSeries(state.contents->file, tables,
                       {*state.block + 1, std::to_string(*state.column + 1), choices.discard});
        state.analysis = analyseSamples(series.samples);
        for (const std::string& warning : std::exchange(series.account.warnings, {})) {
            // A column picked from the list is in no doubt.
            if (warning.find("--column") == std::string::npos) {
                state.warnings << withFieldNames(warning);
            }
        }
        state.text = toQt(accountText(series.account) + seriesText(*state.analysis)).chopped(1);
    } catch (const std::exception& error) {
        state.text = "Not imported: " + withFieldNames(error.what());
    }
    return state;
}

} // namespace clusterflip
