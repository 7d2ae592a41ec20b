#pragma once

#include <QByteArray>
#include <QDir>
#include <QImage>
#include <QSaveFile>
#include <QString>

#include <list>
#include <variant>

namespace clusterflip {

/// Bytes, or a picture that is yet to be encoded as PNG.
using FileContent = std::variant<QByteArray, QImage>;

/// How hard to compress a picture.
enum class PngEffort { Usual, Least };
/// Returns no bytes on failure.
QByteArray asPng(const QImage& picture, PngEffort effort = PngEffort::Usual);

/// Writes the whole file, or else leaves the old one as it was and throws a std::runtime_error that
/// says why. Any thread may call this function.
void saveFile(const QString& path, const FileContent& content);

/// Files of one folder that appear together. The disk is left as it was unless `commit` is called.
class FileBatch {
public:
    /// Makes the folder if need be.
    explicit FileBatch(const QString& folder);
    ~FileBatch();
    FileBatch(const FileBatch&) = delete;
    FileBatch& operator=(const FileBatch&) = delete;

    // add and commit throw as saveFile does.
    void add(const QString& name, const FileContent& content);
    void commit();

private:
    QDir folder_;
    QStringList newFolders_; ///< The innermost folder comes first.
    std::list<QSaveFile> files_;
};

/// Returns false for a name that is not UTF-8, which Qt would change.
bool survivesQt(const std::string& path);

/// Converts a path from the flag `setting`. Throws InputError unless the path is UTF-8, as Qt would
/// write to another file.
QString fileNamed(const std::string& path, const std::string& setting);

/// Throws as saveFile would, so that a bad path is found before a long run. Changes nothing.
void requireWritable(const QString& path);

} // namespace clusterflip
