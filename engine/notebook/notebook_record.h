#pragma once

#include "notebook/notebook.h"
#include "storage/archive.h"

#include <functional>

namespace clusterflip {

/// All that is needed to go on, and the results of that very moment.
struct SavedNotebook {
    Record record;
    std::vector<EntrySnapshot> entries;
};

/// Each study pauses for a moment while it is captured.
SavedNotebook capture(const Notebook& notebook);
/// Throws BadRecord.
/// If `readEntry` is given, `record` need not hold the entries that are not at its root. That
/// function then gives the record of such an entry's group, and several threads may call it at
/// once.
Notebook loadNotebook(const Record& record,
                      const std::function<Record(const std::string& group)>& readEntry = {});

/// Whether a field is one of the results, which are only for other programs.
bool isResult(const std::string& path);
/// Gives a record of format 1, which is one study, what later formats have.
void migrateFromFormat1(Record& record);

} // namespace clusterflip
