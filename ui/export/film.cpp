#include "export/film.h"

#include "export/credits.h"
#include "export/export.h"
#include "export/lattice_file.h"
#include "export/refusal.h"
#include "export/sheet.h"
#include "model/input_error.h"
#include "report/describe.h"
#include "settings/view_settings.h"
#include "style/rich_text.h"

#include <QFileInfo>
#include <QPainter>
#include <QProcess>
#include <QStandardPaths>
#include <QSysInfo>

namespace clusterflip {
namespace {

QString endingOf(const QString& path) {
    return QFileInfo(path).suffix().toLower();
}

/// ffmpeg keeps no text in a GIF, so it goes in as a comment block before the trailer.
void addGifComment(QByteArray& gif, const QByteArray& text) {
    constexpr qsizetype kLongestPiece = 255;
    QByteArray block("\x21\xfe");
    for (qsizetype at = 0; at < text.size(); at += kLongestPiece) {
        const QByteArray piece = text.mid(at, kLongestPiece);
        block.append(static_cast<char>(piece.size())).append(piece);
    }
    gif.insert(gif.size() - 1, block.append('\0'));
}

/// Returns the path of ffmpeg, which is empty if that is not installed.
QString findFfmpeg() {
    QString path = QStandardPaths::findExecutable("ffmpeg");
    // An app that Finder opens does not have the folders of Homebrew or MacPorts on its PATH.
    if (path.isEmpty() && QSysInfo::productType() == "macos") {
        path = QStandardPaths::findExecutable(
            "ffmpeg", {"/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin"});
    }
    return path;
}

void runFfmpeg(const QString& folder, const QStringList& arguments) {
    QProcess ffmpeg;
    ffmpeg.setWorkingDirectory(folder);
    ffmpeg.start(findFfmpeg(), QStringList{"-nostdin", "-loglevel", "error"} + arguments);
    if (!ffmpeg.waitForFinished(-1) || ffmpeg.exitStatus() != QProcess::NormalExit ||
        ffmpeg.exitCode() != 0) {
        throw std::runtime_error("ffmpeg failed: " +
                                 ffmpeg.readAllStandardError().trimmed().right(300).toStdString());
    }
}

/// ffmpeg's default encoder and bit rate would blur the sites.
void encodeMp4(const QString& folder, const QStringList& input, const QStringList& output) {
    // Common players need even sides and this kind of pixel. They guess the colour matrix unless
    // the film names it, so the colours are converted by BT.709 and labelled as such.
    const QStringList pixels{
        "-vf", "pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709:out_range=tv,"
               "format=yuv420p,"
               "setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709:range=tv"};
    try {
        runFfmpeg(folder, input + pixels +
                              QStringList{"-c:v", "libx264", "-preset", "faster", "-crf", "16"} +
                              output);
    } catch (const std::runtime_error&) {
        // Some builds of ffmpeg lack H.264. All have MPEG-4, which browsers do not play.
        runFfmpeg(folder,
                  input + pixels + QStringList{"-y", "-c:v", "mpeg4", "-q:v", "2"} + output);
    }
}

} // namespace

QStringList Film::endings() {
    return findFfmpeg().isEmpty() ? QStringList{"png"} : QStringList{"gif", "mp4", "png"};
}

Film::Film(const QString& path) : path_(path) {
    if (!endings().contains(endingOf(path))) {
        throw InputError(
            "export", "a recording's name must end in png, or with ffmpeg installed in gif or mp4");
    }
    requireWritable(path);
    if (const QString first = path.chopped(4) + "-00001.png";
        endingOf(path) == "png" && QFileInfo::exists(first)) {
        throw InputError("export", first.toStdString() +
                                       " is from an earlier recording; choose another name");
    }
    if (endingOf(path) != "png" && !scratch_.emplace().isValid()) {
        throw std::runtime_error(scratch_->errorString().toStdString());
    }
}

Film::~Film() {
    for (int frame = 1; !finished_ && frame <= frames_; ++frame) {
        QFile::remove(pathOf(frame));
    }
}

QString Film::pathOf(int frame) const {
    const QString number = QString::number(frame).rightJustified(5, '0');
    return (scratch_ ? scratch_->filePath(number) : path_.chopped(4) + '-' + number) + ".png";
}

void Film::add(const FigureInputs& inputs) {
    ++framesAsked_;
    const FigureKind& kind = latticeExport();
    refuseFor(kind, whyNotNow(kind, inputs));
    requireRoomFor(extentOf(inputs.lattices()), "png", Sheet(inputs.view));
    const Credits credits =
        creditsOf(kind, inputs, {},
                  {.title = toQt(factsOf(withSamples(inputs.lattice->lattice->recipe.model, 1))
                                     ->title(inputs[setting::kUnits]))});
    addFrame(latticeImage(inputs.lattices(), Sheet(inputs.view)), credits);
}

void Film::add(const FigureKind& kind, const FigureInputs& inputs) {
    ++framesAsked_;
    const Export made(kind, inputs);
    addFrame(std::get<QImage>(made.render("png")), made.credits);
}

void Film::addFrame(QImage image, const Credits& credits) {
    if (frames_ == 0) {
        size_ = image.size();
        credits_ = credits;
    }
    if (image.size() != size_) {
        const QImage fitted = image.scaled(size_, Qt::KeepAspectRatio, Qt::SmoothTransformation);
        image = QImage(size_, QImage::Format_RGB32);
        image.fill(Qt::white);
        QPainter(&image).drawImage(QPoint(), fitted);
    }
    addCredits(image, credits);
    // A frame that only ffmpeg will read is not worth the time that a small file takes.
    saveFile(pathOf(frames_ + 1),
             scratch_ ? FileContent(asPng(image, PngEffort::Least)) : FileContent(image));
    ++frames_;
}

int Film::finish(double framesPerSecond) {
    if (frames_ == 0 || frames_ < framesAsked_) {
        throw std::runtime_error(frames_ == 0 ? "the recording has no frames"
                                              : "the recording lacks some of its frames");
    }
    if (!scratch_) {
        finished_ = true;
        return frames_;
    }
    const bool isGif = endingOf(path_) == "gif";
    const QString made = "film." + endingOf(path_);
    QStringList lines;
    for (const std::string& line : credits_.lines()) {
        lines << toQt(line);
    }
    constexpr double kFastest = 50; // Browsers slow a faster GIF right down.
    const QStringList input{"-framerate", QString::number(std::min(framesPerSecond, kFastest)),
                            "-i", "%05d.png"};
    const QStringList output{"-metadata", "comment=" + lines.join('\n'), made};
    if (isGif) {
        // The palette gets a pass of its own, or ffmpeg would hold every frame until it had the
        // palette.
        runFfmpeg(scratch_->path(), input + QStringList{"-vf", "palettegen", "palette.png"});
        runFfmpeg(scratch_->path(),
                  input + QStringList{"-i", "palette.png", "-lavfi", "paletteuse=dither=none"} +
                      output);
    } else {
        encodeMp4(scratch_->path(), input, output);
    }
    QFile file(scratch_->filePath(made));
    if (!file.open(QIODevice::ReadOnly)) {
        throw std::runtime_error("ffmpeg wrote no film");
    }
    QByteArray bytes = file.readAll();
    if (isGif) {
        addGifComment(bytes, lines.join('\n').toUtf8());
    }
    saveFile(path_, bytes);
    return frames_;
}

} // namespace clusterflip
