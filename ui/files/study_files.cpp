#include "files/study_files.h"

#include "files/dialogs.h"
#include "files/recent_files.h"

#include <QAbstractButton>

namespace clusterflip {
namespace {

namespace fs = std::filesystem;

const QString kFilter = "Clusterflip studies (*.h5)";

fs::path toPath(const QString& path) {
    return QFile::encodeName(path).toStdString();
}

std::optional<fs::file_time_type> timeOf(const QString& path) {
    std::error_code missing;
    const fs::file_time_type time = fs::last_write_time(toPath(path), missing);
    return missing ? std::nullopt : std::optional(time);
}

QString describeDuration(double seconds) {
    return seconds < 100    ? QString("%1 s").arg(qRound(seconds))
           : seconds < 6000 ? QString("%1 minutes").arg(qRound(seconds / 60))
                            : QString("%1 hours").arg(qRound(seconds / 3600));
}

} // namespace

StudyFiles::StudyFiles(QWidget* window, Controller& controller, const SafetyOptions& options,
                       const QString& path)
    : window_(window), controller_(controller), options_(options),
      recovery_(toPath(options.recoveryFolder)) {
    if (!path.isEmpty()) {
        remember({controller.liveStudy(), path, timeOf(path), controller.study().seconds,
                  controller.parameters().sizes});
    }
    controller.setGuard([this](const std::function<void()>& change) { guard(change); });
    connect(&controller, &Controller::studyChanged, this, &StudyFiles::showTitle);
    // A size that is dropped and added again starts from nothing, and must not replace the saved
    // one.
    connect(&controller, &Controller::parametersChanged, this, [this] {
        if (saved_.study.lock() == controller_.liveStudy() && !isOnShow(saved_)) {
            saved_ = {};
        }
    });
    showTitle();
    if (!options.recoveryFolder.isEmpty()) {
        connect(&copyTimer_, &QTimer::timeout, this, &StudyFiles::copyForRecovery);
        copyTimer_.start(qRound(1000 * options.copySeconds));
        background_.run([this] { return recovery_.findAbandoned(); },
                        [this](const auto& abandoned) { offerRecovery(abandoned); },
                        complaint("Not recovered"));
    }
}

StudyFiles::~StudyFiles() {
    controller_.setGuard([](const auto& change) { change(); });
}

Background::Failed StudyFiles::complaint(const QString& title) {
    return [this, title](const QString& reason) {
        ask(window_, title, title + ": " + reason + '.', QMessageBox::Close);
    };
}

bool StudyFiles::isOnShow(const Saved& saved) const {
    const std::vector<int>& sizes = controller_.parameters().sizes;
    return saved.study.lock() == controller_.liveStudy() &&
           std::includes(sizes.begin(), sizes.end(), saved.sizes.begin(), saved.sizes.end());
}

double StudyFiles::unsavedSeconds() const {
    return controller_.study().seconds - (isOnShow(saved_) ? saved_.seconds : 0);
}

bool StudyFiles::hasLongUnsavedRun() const {
    return unsavedSeconds() > (isOnShow(saved_) ? 1 : options_.longRunSeconds);
}

void StudyFiles::remember(const Saved& saved) {
    saved_ = saved;
    addRecentFile(saved.path);
    showTitle();
}

void StudyFiles::showTitle() {
    window_->setWindowTitle(isOnShow(saved_)
                                ? QFileInfo(saved_.path).fileName().replace("[*]", "[*][*]") +
                                      "[*] – Clusterflip"
                                : "Clusterflip[*]");
    window_->setWindowModified(isOnShow(saved_) && unsavedSeconds() > 0);
}

void StudyFiles::askAndOpen() {
    askToOpen(window_, "Open a study", kFilter, [this](const QString& path) { open(path); });
}

void StudyFiles::open(const QString& path) {
    emit reported("Opening " + path);
    // Read first, so that a bad file costs no question and no run.
    background_.run(
        [path] {
            const auto written = timeOf(path);
            return std::pair(openStudy(toPath(path)), written);
        },
        [this, path](const auto& opened) {
            guard([this, path, opened] {
                controller_.adopt(opened.first);
                remember({opened.first, path, opened.second, controller_.study().seconds,
                          controller_.parameters().sizes});
                emit reported(QString("Opened %1. To go on, %2press Run.")
                                  .arg(path, controller_.study().finished()
                                                 ? "choose a longer run and "
                                                 : ""));
            });
        },
        complaint("Not opened"));
}

void StudyFiles::save(const std::function<void()>& then) {
    isOnShow(saved_) ? write(saved_, then) : saveAs(then);
}

void StudyFiles::saveAs(const std::function<void()>& then) {
    askToSave(window_, "Save the study", kFilter, "study.h5", [this, then](const QString& path) {
        write({controller_.liveStudy(), path}, then);
    });
}

void StudyFiles::write(const Saved& target, const std::function<void()>& then) {
    emit reported("Saving " + target.path);

    background_.run(
        [this, target, study = target.study.lock()] {
            const StudyWriter writer(toPath(target.path));
            if (const auto now = timeOf(target.path);
                target.written && now && now != target.written && now != lastWrite_) {
                throw std::runtime_error(target.path.toStdString() +
                                         " was changed by another program; use Save as");
            }
            SavedStudy state = study->capture();
            const StudySnapshot written = state.snapshot;
            writer.write(std::move(state));
            recovery_.remove();
            lastWrite_ = timeOf(target.path);
            return Saved{study, target.path, lastWrite_, written.seconds, written.parameters.sizes};
        },
        [this, then](const Saved& saved) {
            remember(saved);
            emit reported("Saved " + saved.path);
            if (then) {
                then();
            }
        },
        complaint("Not saved"));
}

void StudyFiles::guard(const std::function<void()>& change) {
    if (!hasLongUnsavedRun()) {
        return change();
    }
    // A drag asks for many changes, of which the last counts.
    pendingChange_ = change;
    if (question_ && question_->isVisible()) {
        return;
    }
    question_ = ask(window_, "Unsaved run",
                    QString("%1 of measuring are not saved. Save the study first?")
                        .arg(describeDuration(unsavedSeconds())),
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel,
                    [this](QMessageBox::StandardButton answer) {
                        const std::function<void()> pending = std::exchange(pendingChange_, {});
                        if (answer == QMessageBox::Save) {
                            save(pending);
                        } else if (answer == QMessageBox::Discard) {
                            pending();
                        }
                    });
    question_->button(QMessageBox::Discard)->setText("&Don't save");
}

void StudyFiles::copyForRecovery() {
    if (unsavedSeconds() < options_.copySeconds / 2) {
        secondsCopied_ = 0;
        return background_.run([this] { recovery_.remove(); });
    }
    if (copying_ || secondsCopied_ == controller_.study().seconds) {
        return;
    }
    copying_ = true;
    background_.run(
        [this, study = controller_.liveStudy(), seconds = controller_.study().seconds] {
            recovery_.write(*study);
            return seconds;
        },
        [this](double seconds) {
            copying_ = false;
            secondsCopied_ = seconds;
        },
        [this](const QString& reason) {
            copying_ = false;
            emit reported("No copy could be kept against a crash: " + reason);
        });
}

void StudyFiles::offerRecovery(const std::shared_ptr<StudyWriter>& abandoned) {
    if (!abandoned) {
        return;
    }
    const auto recover = [this, abandoned] {
        background_.run([abandoned] { return openStudy(abandoned->path()); },
                        [this, abandoned](const std::shared_ptr<Study>& study) {
                            guard([=, this] {
                                controller_.adopt(study);
                                background_.run(
                                    [this, abandoned] { recovery_.takeOver(abandoned); });
                                emit reported("Recovered. Save it, or press Run to go on.");
                            });
                        },
                        complaint("Not recovered"));
    };
    QMessageBox* box = ask(window_, "Recover a study",
                           "Clusterflip did not close properly, and left an unsaved study behind.",
                           QMessageBox::Open | QMessageBox::Discard | QMessageBox::Cancel,
                           [this, abandoned, recover](QMessageBox::StandardButton answer) {
                               if (answer == QMessageBox::Open) {
                                   recover();
                               } else if (answer == QMessageBox::Discard) {
                                   background_.run([abandoned] {
                                       std::error_code ignored;
                                       fs::remove(abandoned->path(), ignored);
                                   });
                               }
                           });
    box->button(QMessageBox::Open)->setText("&Recover it");
    box->button(QMessageBox::Discard)->setText("&Delete it");
    box->button(QMessageBox::Cancel)->setText("&Later");
}

} // namespace clusterflip
