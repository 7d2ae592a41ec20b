#include "notebook/notebook_file.h"

#include "model/input_error.h"
#include "platform/machine.h"
#include "platform/version.h"
#include "storage/hdf5_record.h"
#include "storage/packed_array.h"

#include <fmt/format.h>
#include <zlib.h>

#include <cerrno>
#include <fstream>
#include <mutex>
#include <utility>

namespace clusterflip {
namespace {

constexpr std::string_view kSignature = "\x89HDF\r\n\x1a\n";
const Field kFormatName{std::string("clusterflip-study")};

/// HDF5's own checksums cannot see that something was removed, or edited with another program.
/// Returns nothing if a packed array is damaged. That holds for the results too, although the
/// digest leaves them out, since other programs read nothing else.
std::optional<std::int64_t> digestOf(const Record& record) {
    uLong crc = 0;
    const auto add = [&crc](std::span<const std::byte> bytes) {
        if (!bytes.empty()) {
            crc = crc32_z(crc, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
        }
    };
    for (const auto& [name, field] : record) {
        if (field.packed && !field.packed->crc()) {
            return std::nullopt;
        }
        if (isResult(name)) {
            continue;
        }
        add(std::as_bytes(std::span(name)));
        add(field.plainBytes());
        if (field.packed) {
            crc = crc32_combine(crc, field.packed->crc().value(),
                                static_cast<z_off_t>(field.length() * PackedArray::kNumberBytes));
        }
    }
    return static_cast<std::int64_t>(crc);
}

[[noreturn]] void refuse(const std::filesystem::path& path, const std::string& why) {
    throw InputError("", path.string() + ' ' + why);
}

const char* const kTruncated =
    "is truncated: its end is missing, as after a copy that broke off; copy it again";

std::string wordsFor(Hdf5File::Fault fault) {
    switch (fault) {
    case Hdf5File::Fault::Truncated:
        return kTruncated;
    case Hdf5File::Fault::TooLarge:
        return "needs more memory than this machine has";
    case Hdf5File::Fault::FilterMissing:
        return "was compressed by another program, in a way that this build's HDF5 library cannot "
               "unpack";
    case Hdf5File::Fault::Damaged:
        break;
    }
    return "is damaged: its contents do not match their checksums; use another copy of it";
}

void requireSignature(const std::filesystem::path& path) {
    constexpr std::size_t kSuperblockBytes = 48;
    std::string start(kSuperblockBytes, '\0');
    std::ifstream file(path, std::ios::binary);
    start.resize(file.read(start.data(), kSuperblockBytes).gcount());
    if (!file && !file.eof()) {
        refuse(path, "cannot be read: " + std::generic_category().message(errno));
    }
    if (start.empty()) {
        refuse(path, "is empty: it is truncated, or not a Clusterflip file");
    }
    if (!kSignature.starts_with(start.substr(0, kSignature.size()))) {
        refuse(path, "is not a Clusterflip file, nor any HDF5 file");
    }
    if (start.size() < kSuperblockBytes) {
        refuse(path, kTruncated);
    }
}

Field wholeNumber(std::int64_t number) {
    return {std::vector{number}};
}

/// A notebook's file, whose entries are read only when they are asked for, so that one thread can
/// read an entry while others unpack theirs.
class NotebookReader {
public:
    explicit NotebookReader(const std::filesystem::path& path) : file_(path) {
        if (file_.rootValue("format") != kFormatName) {
            refuse(path, "is an HDF5 file, but not a Clusterflip file");
        }
        std::int64_t format = 0;
        const Record header{
            {"format_version", file_.rootValue("format_version").value_or(wholeNumber(0))}};
        Archive::from(header).value("format_version", format);
        if (format > kFileFormat) {
            refuse(path,
                   fmt::format("is from a newer version of Clusterflip: it has format {}, and "
                               "this version reads up to {}; update Clusterflip",
                               format, kFileFormat));
        }
        if (format < 1) {
            throw Hdf5File::Fault::Damaged;
        }
        for (const char* group : {"parameters", "state", "results", "notebook"}) {
            root_.merge(read(group));
        }
        if (format == 1) {
            requireDigest();
            migrateFromFormat1(root_);
        }
    }

    Notebook notebook() {
        return loadNotebook(root_, [this](const std::string& group) { return read(group); });
    }

    Record wholeRecord() {
        Record record = read("entries");
        record.insert(root_.begin(), root_.end());
        return record;
    }

    /// Throws unless all that has been read is all that was written. Call this last, so that it
    /// need not unpack the arrays that have been unpacked since.
    void requireDigest() const {
        if (const std::optional<std::int64_t> digest = digestOf(allRead_);
            !digest || file_.rootValue("state_crc32") != wholeNumber(*digest)) {
            throw Hdf5File::Fault::Damaged;
        }
    }

private:
    Record read(const std::string& group) {
        const std::scoped_lock lock(mutex_);
        Record record;
        file_.readGroup(group, record);
        allRead_.insert(record.begin(), record.end());
        return record;
    }

    std::mutex mutex_;
    Hdf5File file_;
    Record root_;
    Record allRead_;
};

/// Returns what `use` makes of the file's reader, and puts any fault into words.
template <typename Use>
auto withReaderOf(const std::filesystem::path& path, Use use) {
    requireSignature(path);
    try {
        NotebookReader reader(path);
        auto made = std::invoke(use, reader);
        reader.requireDigest();
        return made;
    } catch (const BadRecord& error) {
        refuse(path, fmt::format("is damaged: its part {}; use another copy of it", error.what()));
    } catch (const Hdf5File::Fault& fault) {
        refuse(path, wordsFor(fault));
    } catch (const std::bad_alloc&) {
        refuse(path, wordsFor(Hdf5File::Fault::TooLarge));
    }
}

} // namespace

std::optional<std::vector<EntrySnapshot>>
NotebookWriter::write(Record record, const std::set<std::size_t>& deleted) {
    StoredWork::Shortfall shortfall;
    if (std::filesystem::exists(path_)) {
        if (!stored_) {
            stored_ = withReaderOf(
                path_, [](NotebookReader& held) { return StoredWork(held.wholeRecord()); });
        }
        shortfall = stored_->missingFrom(StoredWork(record), deleted);
    }
    if (shortfall.isBeyondRepair) {
        throw WouldLoseWork(path_);
    }
    if (shortfall.chains.empty()) {
        replace(std::move(record));
        return std::nullopt;
    }
    moveChains(withReaderOf(path_, &NotebookReader::wholeRecord), record, shortfall);
    // The results must be those of the chains that the file will have.
    Notebook mended = loadNotebook(record);
    record.clear();
    SavedNotebook saved = capture(std::exchange(mended, {}));
    replace(std::move(saved.record));
    return std::move(saved.entries);
}

void NotebookWriter::replace(Record record) {
    StoredWork work(record);
    const std::int64_t digest = digestOf(record).value();
    record.insert({{"format", kFormatName},
                   {"format_version", wholeNumber(kFileFormat)},
                   {"state_crc32", wholeNumber(digest)},
                   {"program_version", {std::string(programVersion())}}});
    stored_.reset(); // The file's content is unknown if the replacement fails part of the way.
    machine::replaceFile(path_, hdf5Image(record));
    stored_ = std::move(work);
}

bool isHdf5(const std::filesystem::path& path) {
    std::string start(kSignature.size(), '\0');
    return std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start)) &&
           start == kSignature;
}

Notebook openNotebook(const std::filesystem::path& path) {
    // Each thread holds the chains of one size, and more threads would only wait for HDF5.
    constexpr int kMostThreads = 4;
    ThreadPool helpers(std::min(machine::usableCores(), kMostThreads) - 1);
    helpers.lendIdleThreads();
    return withReaderOf(path, &NotebookReader::notebook);
}

} // namespace clusterflip
