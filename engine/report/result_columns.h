#pragma once

#include "measure/units.h"
#include "report/table.h"
#include "study/study.h"

#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace clusterflip {

/// One column of the table of results, in the window and on the command line.
struct ResultColumn {
    std::string_view heading; ///< An underscore begins a subscript.
    std::string_view meaning;
    bool essential; ///< Shown where there is no room for all.
    std::function<std::string(const Model& model, const SizeSnapshot& size)> text;
};

/// As many in either units, which the models must have.
std::span<const ResultColumn> resultColumns(Units units);

/// The run's length in τ_int, roughly, or a dash.
std::string lengthInTaus(const SizeSnapshot& size);

Table tabulate(const StudySnapshot& study, Units units, bool onlyEssential);

/// NAME and NAME_error of each of the model's observables, for CSV. Textbook units add
/// their own, as textbook_NAME.
void addHeadings(const Model& model, Units units, std::vector<std::string>& columns);
void addCells(const Model& model, Units units, const SizeResult& size,
              std::vector<std::string>& row);
/// The value and the error, which are empty without an estimate.
void addCells(const MaybeEstimate& estimate, std::vector<std::string>& row);

} // namespace clusterflip
