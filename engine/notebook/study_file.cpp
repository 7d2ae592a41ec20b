#include "notebook/study_file.h"

#include "measure/observables.h"
#include "model/input_error.h"
#include "platform/version.h"
#include "storage/hdf5_record.h"

#include <fmt/core.h>
#include <zlib.h>

#include <cerrno>
#include <cmath>
#include <fstream>

namespace clusterflip {
namespace {

const Field kFormatName{std::string("clusterflip-study")};

/// HDF5's own checksums cannot see that something was removed, or edited with another program.
std::int64_t digestOf(const Record& record) {
    uLong crc = 0;
    const auto add = [&crc](const auto& values) {
        if (!values.empty()) {
            crc = crc32_z(crc, reinterpret_cast<const Bytef*>(values.data()),
                          values.size() * sizeof values[0]);
        }
    };
    for (const auto& entry : record) {
        add(entry.first);
        std::visit(add, entry.second.values);
    }
    return static_cast<std::int64_t>(crc);
}

/// NAME and NAME_error, with NaN where there is no estimate.
void saveEstimates(const Archive& archive, const std::string& name,
                   const std::vector<MaybeEstimate>& estimates) {
    std::vector<double> values;
    std::vector<double> errors;
    for (const MaybeEstimate& estimate : estimates) {
        values.push_back(estimate ? estimate->value : NAN);
        errors.push_back(estimate ? estimate->error : NAN);
    }
    archive.array(name, values);
    archive.array(name + "_error", errors);
}

/// For other programs. This one works them out again from the state.
void saveResults(const Archive& archive, const StudySnapshot& study) {
    std::vector<int> sizes = study.parameters.sizes;
    std::vector<std::int64_t> sweeps;
    for (const SizeSnapshot& size : study.sizes) {
        const SeriesAnalysis& series = size.result->energySeries;
        sweeps.push_back(series.samples);
        const Archive own = archive.part(fmt::format("L{}", size.result->L));
        std::string status(statusName(series.status));
        own.value("status", status);
        const std::vector<Estimate> rho = rhoAtEveryLag(series.rho);
        saveEstimates(own, "rho", {rho.begin(), rho.end()});
    }
    archive.array("L", sizes);
    archive.array("sweeps", sweeps);
    for (const Observable* observable : observablesOf(study.parameters.recipe.model)) {
        std::vector<MaybeEstimate> estimates;
        for (const SizeSnapshot& size : study.sizes) {
            estimates.push_back((*size.result)[*observable]);
        }
        saveEstimates(archive, observable->name, estimates);
    }
}

[[noreturn]] void refuse(const std::filesystem::path& path, const std::string& why) {
    throw InputError("", path.string() + ' ' + why);
}

const char* const kTruncated = "is truncated: its end is missing, as after a copy that broke off";

void requireSignature(const std::filesystem::path& path) {
    constexpr std::string_view kSignature = "\x89HDF\r\n\x1a\n";
    constexpr std::size_t kSuperblockBytes = 48;
    std::string start(kSuperblockBytes, '\0');
    std::ifstream file(path, std::ios::binary);
    start.resize(file.read(start.data(), kSuperblockBytes).gcount());
    if (!file && !file.eof()) {
        refuse(path, "cannot be read: " + std::generic_category().message(errno));
    }
    if (start.empty()) {
        refuse(path, "is empty: it is truncated, or not a Clusterflip study");
    }
    if (!kSignature.starts_with(start.substr(0, kSignature.size()))) {
        refuse(path, "is not a Clusterflip study, nor any HDF5 file");
    }
    if (start.size() < kSuperblockBytes) {
        refuse(path, kTruncated);
    }
}

Field wholeNumber(std::int64_t number) {
    return {std::vector{number}};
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

Record readRecord(const std::filesystem::path& path) {
    Hdf5File file(path);
    if (file.rootValue("format") != kFormatName) {
        refuse(path, "is an HDF5 file, but not a Clusterflip study");
    }
    std::int64_t format = 0;
    const Record root{
        {"format_version", file.rootValue("format_version").value_or(wholeNumber(0))}};
    Archive::from(root).value("format_version", format);
    if (format > kStudyFormat) {
        refuse(path, fmt::format("is from a newer version of Clusterflip: it has format {}, and "
                                 "this version reads up to {}",
                                 format, kStudyFormat));
    }
    Record record;
    file.readGroup("parameters", record);
    file.readGroup("state", record);
    if (format < 1 || file.rootValue("state_crc32") != wholeNumber(digestOf(record))) {
        throw Hdf5File::Fault::Damaged;
    }
    // Only to check them, for the sake of programs that read no more than that.
    Record results;
    file.readGroup("results", results);
    if (format == 1) {
        nameMomentsOfFormat1(record);
    }
    return record;
}

} // namespace

void StudyWriter::write(SavedStudy study) const {
    Record& record = study.record;
    const std::int64_t digest = digestOf(record);
    record.insert({{"format", kFormatName},
                   {"format_version", wholeNumber(kStudyFormat)},
                   {"state_crc32", wholeNumber(digest)},
                   {"program_version", {std::string(programVersion())}}});
    saveResults(Archive::into(record).part("results"), study.snapshot);
    machine::replaceFile(path_, hdf5Image(record));
}

std::shared_ptr<Study> openStudy(const std::filesystem::path& path) {
    requireSignature(path);
    try {
        return std::make_shared<Study>(readRecord(path));
    } catch (const BadRecord& error) {
        refuse(path, std::string("is damaged: ") + error.what());
    } catch (const Hdf5File::Fault& fault) {
        refuse(path, fault == Hdf5File::Fault::Truncated ? kTruncated
                     : fault == Hdf5File::Fault::TooLarge
                         ? "needs more memory than this machine has"
                         : "is damaged: its contents do not match their checksums");
    }
}

} // namespace clusterflip
