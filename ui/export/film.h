#pragma once

#include "export/drawing_file.h"
#include "export/page.h"
#include "picture/lattice_picture.h"

#include <QTemporaryDir>

namespace clusterflip {

/// Successive pictures of the lattice: NAME-00001.png and so on for NAME.png, or through ffmpeg
/// NAME.gif or NAME.mp4. All of it may wait for the disk, and throws std::runtime_error on failure.
class Film {
public:
    /// Throws InputError for another ending, or one that needs a missing ffmpeg.
    Film(const QString& path, const Page& page);

    /// Those that this machine can make.
    static QStringList endings();

    /// Every frame has the size of the first, and the film its credits.
    void add(const LatticePicture& picture, const Credits& credits);
    /// Returns how many frames it has.
    int finish(double framesPerSecond);

private:
    QString path_;
    Page page_;
    /// Where the frames wait for ffmpeg.
    std::optional<QTemporaryDir> scratch_;
    Credits credits_;
    int pixels_ = 0;
    int frames_ = 0;
};

} // namespace clusterflip
