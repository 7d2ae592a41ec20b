#include "teach/lesson.h"

#include "model/input_error.h"

#include <QDir>
#include <QFile>
#include <QRegularExpression>
#include <QStringDecoder>
#include <fmt/format.h>

namespace clusterflip {
namespace {

const QRegularExpression& lineEnding() {
    static const QRegularExpression any("\\R");
    return any;
}

/// An encoding of one byte a letter cannot be told from its many rivals, and a wrong guess would
/// put nonsense on the projector.
QString decodeLesson(const QByteArray& bytes) {
    const auto marked = QStringConverter::encodingForData(bytes);
    // Without a mark, the zero bytes of plain characters give UTF-16 away.
    const qsizetype zero = bytes.indexOf('\0');
    QStringDecoder decode(marked.value_or(zero < 0        ? QStringConverter::Utf8
                                          : zero % 2 == 1 ? QStringConverter::Utf16LE
                                                          : QStringConverter::Utf16BE),
                          QStringConverter::Flag::Stateless);
    QString text = decode(bytes);
    if (!decode.hasError() && !text.contains(QChar())) {
        return text;
    }
    if (marked || zero >= 0) {
        throw InputError("", "it is not text in UTF-8 or UTF-16");
    }
    throw InputError(
        "", fmt::format(
                "line {} is not in UTF-8, but in an older encoding such as Windows-1252; save the "
                "file as UTF-8",
                text.left(text.indexOf(QChar::ReplacementCharacter)).split(lineEnding()).size()));
}

} // namespace

Lesson parseLesson(const QString& markdown, const FlagReader& readFlags) {
    Lesson lesson{"Lesson", markdown};
    QString introduction;
    std::optional<QString> flags; ///< While in their block.
    bool inOtherBlock = false;
    int number = 0;
    int stepBegins = 0;
    const auto refuse = [](int line, const std::string& why) {
        throw InputError("", fmt::format("line {}: {}", line, why));
    };
    const auto requireSetup = [&] {
        if (!lesson.steps.empty() && lesson.steps.back().parameters.sizes.empty()) {
            refuse(stepBegins, "this step needs its flags, between the lines ```setup and ```");
        }
    };
    for (const QString& line : markdown.split(lineEnding())) {
        ++number;
        if (flags && line.trimmed().startsWith("```")) {
            try {
                Scenario& step = lesson.steps.back();
                step = readFlags(std::exchange(flags, std::nullopt)->toStdString());
            } catch (const InputError& error) {
                refuse(number - 1, error.withFlag());
            }
        } else if (flags) {
            *flags += line + ' ';
        } else if (!inOtherBlock && line.trimmed() == "```setup" && !lesson.steps.empty()) {
            flags.emplace();
        } else if (!inOtherBlock && line.startsWith("## ")) {
            requireSetup();
            stepBegins = number;
            lesson.steps.emplace_back().title = line.mid(3).trimmed();
            lesson.steps.back().text = std::exchange(introduction, {});
        } else if (!inOtherBlock && line.startsWith("# ") && lesson.steps.empty()) {
            lesson.title = line.mid(2).trimmed();
        } else {
            inOtherBlock ^= line.startsWith("```");
            (lesson.steps.empty() ? introduction : lesson.steps.back().text) += line + '\n';
        }
    }
    requireSetup();
    if (lesson.steps.empty()) {
        refuse(1, "a lesson needs a step, which begins with ## and its title");
    }
    return lesson;
}

QStringList builtInLessons() {
    QStringList paths;
    for (const QFileInfo& file : QDir(":/lessons").entryInfoList(QDir::Files, QDir::Name)) {
        paths << file.filePath();
    }
    return paths;
}

QString readLessonText(const QString& path) {
    constexpr qint64 kLargestBytes = 1 << 20;
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly) || file.size() > kLargestBytes) {
        throw InputError("", file.isOpen() ? "it is larger than 1 MiB"
                                           : file.errorString().toStdString());
    }
    return decodeLesson(file.read(kLargestBytes));
}

} // namespace clusterflip
