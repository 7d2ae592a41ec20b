#include "export/save_file.h"

#include "model/input_error.h"

#include <QBuffer>
#include <QFileInfo>

#include <stdexcept>

namespace clusterflip {
namespace {

void require(bool success, const QSaveFile& file) {
    if (!success) {
        throw std::runtime_error(
            QString("cannot write %1: %2").arg(file.fileName(), file.errorString()).toStdString());
    }
}

/// Writes all of the content under a temporary name.
void stage(QSaveFile& file, const FileContent& content) {
    require(file.open(QIODevice::WriteOnly), file);
    const auto* picture = std::get_if<QImage>(&content);
    const QByteArray bytes = picture != nullptr ? asPng(*picture) : std::get<QByteArray>(content);
    // Qt 6.4's commit overlooks a failure of its own last flush.
    require(!bytes.isEmpty() && file.write(bytes) == bytes.size() && file.flush(), file);
}

} // namespace

// Qt's PNG writer leaks when a disk refuses its bytes, so a picture is always encoded in memory.
QByteArray asPng(const QImage& picture, PngEffort effort) {
    // Qt takes a higher "quality" to mean less compression, and −1 to mean its default.
    constexpr int kQualityOfLeastCompression = 80;
    QBuffer buffer;
    return picture.save(&buffer, "PNG",
                        effort == PngEffort::Least ? kQualityOfLeastCompression : -1)
               ? buffer.data()
               : QByteArray();
}

void saveFile(const QString& path, const FileContent& content) {
    QSaveFile file(path);
    stage(file, content);
    require(file.commit(), file);
}

FileBatch::FileBatch(const QString& folder) : folder_(folder) {
    for (QString path = QDir::cleanPath(folder_.absolutePath());
         !QFileInfo::exists(path) && !newFolders_.contains(path); path = QFileInfo(path).path()) {
        newFolders_ << path;
    }
    // A failure here is reported when the first file cannot be written.
    folder_.mkpath(folder_.absolutePath());
}

FileBatch::~FileBatch() {
    files_.clear();
    for (const QString& path : newFolders_) {
        QDir().rmdir(path); // rmdir leaves a folder that is not empty.
    }
}

void FileBatch::add(const QString& name, const FileContent& content) {
    stage(files_.emplace_back(folder_.filePath(name)), content);
}

void FileBatch::commit() {
    for (QSaveFile& file : files_) {
        require(file.commit(), file);
    }
}

bool survivesQt(const std::string& path) {
    return QString::fromStdString(path).toStdString() == path;
}

QString fileNamed(const std::string& path, const std::string& setting) {
    if (!survivesQt(path)) {
        throw InputError(setting, "the name is not valid UTF-8; choose another");
    }
    return QString::fromStdString(path);
}

void requireWritable(const QString& path) {
    QSaveFile file(path);
    require(file.open(QIODevice::WriteOnly), file);
}

} // namespace clusterflip
