#include "notebook/notebook_record.h"

#include "measure/result_record.h"
#include "notebook/names.h"
#include "schedule/shared_loop.h"
#include "stats/estimate_record.h"

#include <fmt/format.h>

namespace clusterflip {
namespace {

/// The kinds are in the order of Content's alternatives.
constexpr std::array<std::string_view, 3> kKinds{"study", "survey", "series"};

std::string groupOfEntry(std::size_t index) {
    return fmt::format("entries/{}", index);
}

/// The current entry is at the root, where scripts look for a single study.
Archive partOf(const Archive& root, const Notebook& notebook, std::size_t index) {
    return index == notebook.current ? root : root.part(groupOfEntry(index));
}

void saveTable(const Archive& archive, const Model& model, std::vector<SizeResult> rows) {
    std::vector<int> sizes;
    std::vector<std::int64_t> sweeps;
    for (const SizeResult& row : rows) {
        sizes.push_back(row.L);
        sweeps.push_back(row.energySeries.samples);
    }
    archive.array("L", sizes);
    archive.array("sweeps", sweeps);
    transferEstimates(archive, model, rows);
}

void saveResults(const Archive& archive, const StudySnapshot& study) {
    std::vector<SizeResult> rows;
    for (const SizeSnapshot& size : study.sizes) {
        const SeriesAnalysis& series = rows.emplace_back(*size.result).energySeries;
        const Archive own = archive.part(fmt::format("L{}", size.result->L));
        std::string status(statusName(series.status));
        own.value("status", status);
        const std::vector<Estimate> everyLag = rhoAtEveryLag(series.rho);
        std::vector<MaybeEstimate> rho(everyLag.begin(), everyLag.end());
        transferEstimates(own, "rho", rho);
        if (const std::vector<Estimate>& measured = size.result->correlation; !measured.empty()) {
            std::vector<MaybeEstimate> correlation(measured.begin(), measured.end());
            transferEstimates(own, "correlation", correlation);
        }
    }
    saveTable(archive, study.parameters.recipe.model, std::move(rows));
}

void saveResults(const Archive& archive, const SurveySnapshot& survey) {
    if (survey.points.empty()) {
        for (std::size_t index = 0; const StudySnapshot& study : survey.studies) {
            saveResults(archive.part(fmt::format("study{}", index++)), study);
        }
        return;
    }
    std::vector<SizeResult> rows;
    std::map<std::string, std::vector<double>> places;
    for (std::size_t index = 0; index < survey.points.size(); ++index) {
        if (const auto& point = survey.points[index]) {
            rows.insert(rows.end(), point->begin(), point->end());
            for (const auto& [name, value] : placeOf(survey.scan(), index)) {
                places[std::string(name)].resize(rows.size(), value);
            }
        }
    }
    for (auto& [name, values] : places) {
        archive.array(name, values);
    }
    saveTable(archive, survey.scan().each.recipe.model, std::move(rows));
}

void transfer(const Archive& archive, ImportedSeries& series) {
    archive.part("parameters").value("file", series.file);
    archive.part("parameters").value("L", series.L);
    transfer(archive.part("state"), series.analysis);
}

template <typename Measured>
ContentSnapshot saveContent(const Archive& archive, const std::shared_ptr<Measured>& content) {
    auto saved = content->capture(archive);
    saveResults(archive.part("results"), saved);
    return saved;
}

ContentSnapshot saveContent(const Archive& archive, const ImportPtr& content) {
    ImportedSeries series = *content;
    transfer(archive, series);
    return content;
}

Content loadContent(const Archive& archive, const std::string& kind) {
    if (kind == kKinds[0]) {
        return std::make_shared<Study>(archive);
    }
    if (kind == kKinds[1]) {
        return std::make_shared<Survey>(archive);
    }
    archive.require(kind == kKinds[2], "kind");
    const auto series = std::make_shared<ImportedSeries>();
    transfer(archive, *series);
    return series;
}

/// Saves or loads the notebook without the entries' contents, and returns the entries' kinds.
std::vector<std::string> transferOutline(const Archive& archive, Notebook& notebook) {
    std::vector<std::string> kinds;
    for (const Entry& entry : notebook.entries) {
        kinds.emplace_back(kKinds[entry.content.index()]);
    }
    archive.words("kinds", kinds);
    archive.value("current", notebook.current);
    archive.require(notebook.current < kinds.size() && kinds[notebook.current] != kKinds[2],
                    "current");
    notebook.entries.resize(kinds.size());
    for (std::size_t index = 0; Entry & entry : notebook.entries) {
        const Archive own = archive.part(std::to_string(index++));
        own.value("name", entry.name);
        own.value("ticked", entry.ticked);
        own.value("stopped", entry.stopped);
        own.value("colour", entry.colour);
    }
    std::vector<std::string> flags;
    for (const auto& [flag, value] : notebook.view) {
        flags.push_back(flag);
    }
    archive.words("flags", flags);
    for (const std::string& flag : flags) {
        archive.part("view").value(flag, notebook.view[flag]);
    }
    return kinds;
}

/// Format 1 knew its moments by their place alone.
void nameMomentsOfFormat1(Record& record) {
    std::string model;
    Archive::from(record).value("parameters/model", model);
    std::string names = "m_squared m_fourth mode_squared";
    if (model == "at") {
        names += " energy_sigma energy_tau energy_sigmatau";
        for (const char* power : {"absolute", "squared", "fourth"}) {
            names += fmt::format(" m_{0}_sigma m_{0}_tau m_{0}_sigmatau m_{0}_staggered", power);
        }
    }
    for (const auto& [path, field] : record) {
        if (path.ends_with("/moments/sums")) {
            record[path.substr(0, path.rfind('/')) + "/names"] = {names};
        }
    }
}

} // namespace

SavedNotebook capture(const Notebook& notebook) {
    SavedNotebook saved;
    const Archive root = Archive::into(saved.record);
    Notebook outline = notebook;
    transferOutline(root.part("notebook"), outline);
    for (std::size_t index = 0; const std::string& name : namesOf(notebook)) {
        const Archive place = partOf(root, notebook, index);
        saved.entries.push_back(
            {name, std::visit([&](const auto& content) { return saveContent(place, content); },
                              notebook.entries[index++].content)});
    }
    return saved;
}

Notebook loadNotebook(const Record& record,
                      const std::function<Record(const std::string& group)>& readEntry) {
    Notebook notebook;
    const std::vector<std::string> kinds =
        transferOutline(Archive::from(record).part("notebook"), notebook);
    shareLoop(kinds.size(), [&](std::size_t index) {
        const bool isApart = readEntry && index != notebook.current;
        const Record own = isApart ? readEntry(groupOfEntry(index)) : Record();
        notebook.entries[index].content = loadContent(
            partOf(Archive::from(isApart ? own : record), notebook, index), kinds[index]);
    });
    return notebook;
}

bool isResult(const std::string& path) {
    return path.starts_with("results/") || path.find("/results/") != std::string::npos;
}

void migrateFromFormat1(Record& record) {
    nameMomentsOfFormat1(record);
    Notebook oneStudy{{{StudyPtr()}}};
    transferOutline(Archive::into(record).part("notebook"), oneStudy);
}

} // namespace clusterflip
