#include "files/recovery.h"

#include <QUuid>

namespace clusterflip {

namespace fs = std::filesystem;

void RecoveryFile::write(Study& study) {
    if (!writer_) {
        fs::create_directories(folder_);
        writer_ = std::make_shared<StudyWriter>(
            folder_ / (QUuid::createUuid().toString(QUuid::Id128).toStdString() + ".h5"));
    }
    writer_->write(study.capture());
}

void RecoveryFile::remove() {
    if (std::error_code ignored; writer_) {
        fs::remove(writer_->path(), ignored);
    }
    writer_.reset();
}

std::shared_ptr<StudyWriter> RecoveryFile::findAbandoned() const {
    std::shared_ptr<StudyWriter> newest;
    std::error_code noFolder;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder_, noFolder)) {
        try {
            if (entry.path().extension() == ".h5" &&
                (!newest || entry.last_write_time() > fs::last_write_time(newest->path()))) {
                newest = std::make_shared<StudyWriter>(entry.path());
            }
        } catch (const std::runtime_error&) {
            // Another window is using it.
        }
    }
    return newest;
}

void RecoveryFile::takeOver(const std::shared_ptr<StudyWriter>& abandoned) {
    remove();
    writer_ = abandoned;
}

} // namespace clusterflip
