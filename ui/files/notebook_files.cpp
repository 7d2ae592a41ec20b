#include "files/notebook_files.h"

#include "files/dialogs.h"
#include "files/import_dialog.h"
#include "files/recent_files.h"
#include "report/estimate_text.h"
#include "style/rich_text.h"

#include <QAbstractButton>
#include <QSettings>

namespace clusterflip {
namespace {

namespace fs = std::filesystem;

const QString kFilter = "Clusterflip files (*.h5 *.hdf5)";

const QString kLastNotebookKey = "lastNotebook";

fs::path toPath(const QString& path) {
    return QFile::encodeName(path).toStdString();
}

std::optional<fs::file_time_type> timeOf(const QString& path) {
    std::error_code missing;
    const fs::file_time_type time = fs::last_write_time(toPath(path), missing);
    return missing ? std::nullopt : std::optional(time);
}

} // namespace

bool isTakenAsItIs(const Notebook& notebook) {
    return notebook.entries[notebook.current].study() != nullptr && unfolded(notebook) == notebook;
}

NotebookFiles::NotebookFiles(QWidget* window, Controller& controller, const SafetyOptions& options)
    : QObject(window), window_(window), controller_(controller), options_(options),
      recovery_(toPath(options.recoveryFolder)) {
    connect(&controller, &Controller::studyChanged, this, &NotebookFiles::showTitle);
    connect(&controller, &Controller::viewChanged, this, &NotebookFiles::showTitle);
    showTitle();
    if (!options.recoveryFolder.isEmpty()) {
        connect(&copyTimer_, &QTimer::timeout, this, &NotebookFiles::copyForRecovery);
        copyTimer_.start(qRound(1000 * options.copySeconds));
        background_.run([this] { return recovery_.findAbandoned(); },
                        [this](const auto& abandoned) { offerRecovery(abandoned); },
                        complaint("Not recovered"));
    }
}

Background::Failed NotebookFiles::complaint(const QString& title) {
    return [this, title](const QString& reason) {
        emit reported({});
        ask(window_, title, title + ": " + reason + '.', QMessageBox::Close);
    };
}

NotebookFiles::Outline NotebookFiles::outline() const {
    Outline outline{.figures = figureFlags(controller_.view())};
    for (std::size_t index = 0; const Entry& entry : controller_.editor().notebook().entries) {
        outline.entries.emplace_back(
            std::visit([](const auto& content) -> const void* { return content.get(); },
                       entry.content),
            entry.name, entry.ticked,
            entry.workload() ? std::optional(entry.settings()) : std::nullopt);
        outline.seconds += controller_.entries()[index++].seconds();
    }
    return outline;
}

Notebook NotebookFiles::withView() const {
    Notebook notebook = controller_.editor().notebook();
    notebook.view = savedView(controller_.view());
    return notebook;
}

bool NotebookFiles::hasUnsaved(double seconds) const {
    const Outline now = outline();
    if (onDisk_) {
        return now.hasEditsSince(*onDisk_) || now.seconds > onDisk_->seconds + seconds;
    }
    const std::vector<Entry>& entries = controller_.editor().notebook().entries;
    return now.seconds > seconds ||
           std::any_of(entries.begin(), entries.end(),
                       [](const Entry& entry) { return !entry.name.empty() || !entry.workload(); });
}

bool NotebookFiles::wouldLoseMuch() const {
    return hasUnsaved(onDisk_ ? 1 : options_.longRunSeconds);
}

void NotebookFiles::noteAsOpened(const std::string& arguments) {
    onDisk_ = outline();
    const Editor& editor = controller_.editor();
    // The run of a second algorithm may have been added just now.
    const bool hasSecond = editor.second() && controller_.entries()[*editor.second()].seconds() > 0;
    controller_.noteFiles(
        {arguments, overlayOf(editor.notebook(), controller_.entries(),
                              hasSecond ? editor.second() : std::nullopt, false)});
}

void NotebookFiles::cameFrom(const QString& path, const std::string& arguments) {
    belongTo({path, timeOf(path)}, controller_.editor().notebook());
    noteAsOpened(arguments);
    if (!path.isEmpty()) {
        addRecentFile(path);
    }
    showTitle();
}

void NotebookFiles::belongTo(const File& file, const Notebook& notebook) {
    file_ = file;
    background_.run([this, file, kept = KeptFile(notebook)] {
        own_ = file;
        kept_ = kept;
    });
}

void NotebookFiles::showTitle() {
    window_->setWindowTitle(file_.path.isEmpty()
                                ? "Clusterflip[*]"
                                : QFileInfo(file_.path).fileName().replace("[*]", "[*][*]") +
                                      "[*] – Clusterflip");
    window_->setWindowModified(onDisk_ && hasUnsaved(0));
}

void NotebookFiles::replaceWith(const Notebook& notebook) {
    ++generation_;
    belongTo({}, {});
    onDisk_.reset();
    controller_.adopt(notebook);
}

void NotebookFiles::beginAnother() {
    guard([this] {
        Parameters parameters = controller_.parameters();
        parameters.share = {};
        Notebook fresh = notebookOf(parameters);
        fresh.view = keptFlags(controller_.view(), Kept::InNotebook);
        std::erase_if(fresh.view, [](const auto& flag) { return isFigureEdit(flag.first); });
        const bool ran = controller_.running();
        replaceWith(fresh);
        controller_.setRunning(ran);
    });
}

void NotebookFiles::askAndOpen() {
    askToOpen(window_, "Open", kFilter, [this](const QString& path) { open(path); });
}

void NotebookFiles::open(const QString& path) {
    emit reported("Opening " + path);
    // The file is read first, so that a bad file costs no question and no run.
    background_.run(
        [path] {
            const auto written = timeOf(path);
            return std::pair(openNotebook(toPath(path)), written);
        },
        [this, path](const auto& opened) {
            guard([this, path, opened, before = file_] {
                // The answer to the question may have saved to this very file.
                if (file_ != before && QFileInfo(file_.path) == QFileInfo(path)) {
                    return open(path);
                }
                const bool isOwn = isTakenAsItIs(opened.first) && path != options_.lastCopy;
                replaceWith(opened.first);
                if (path != options_.lastCopy) {
                    addRecentFile(path);
                }
                belongTo(isOwn ? File{path, opened.second} : File{}, opened.first);
                noteAsOpened(shellWord(path.toStdString()));
                showTitle();
                emit reported(
                    QString("Opened %1. To go on, %2press Run.%3")
                        .arg(path, controller_.study().finished() ? "choose a longer run and " : "",
                             isOwn ? "" : " Save will ask for another name."));
            });
        },
        complaint("Not opened"));
}

void NotebookFiles::import(const QString& path) {
    background_.run(
        [path] {
            return path.endsWith(".h5", Qt::CaseInsensitive) || isHdf5(toPath(path))
                       ? std::optional(openNotebook(toPath(path)))
                       : std::nullopt;
        },
        [this, path](const std::optional<Notebook>& other) {
            if (!other) {
                return ImportDialog::offer(window_, controller_, path);
            }
            // This report comes first, as the editor may have more urgent news.
            emit reported("Added " + path + " to the list of runs, ticked.");
            controller_.edit([&](Editor& editor) { editor.add(*other); });
        },
        complaint("Not imported"));
}

void NotebookFiles::save(const std::function<void()>& then) {
    file_.path.isEmpty() ? saveAs(then) : write(file_, then);
}

void NotebookFiles::saveAs(const std::function<void()>& then) {
    askToSave(window_, "Save the notebook", kFilter, "notebook.h5",
              [this, then](const QString& path) { write({path}, then); });
}

void NotebookFiles::write(const File& target, const std::function<void()>& then) {
    emit reported("Saving " + target.path);
    controller_.noteSaved();
    using Saved = std::tuple<File, double, Overlay>;
    background_.run(
        [this, target, notebook = withView(), second = controller_.editor().second(),
         deleted = controller_.editor().deleted()]() -> std::optional<Saved> {
            NotebookWriter writer(toPath(target.path));
            const File found{target.path, timeOf(target.path)};
            if (target.written && found.written && found != target && found != own_) {
                throw std::runtime_error(target.path.toStdString() +
                                         " was changed by another program; use Save as");
            }
            SavedNotebook saved = capture(notebook);
            try {
                // Save as has asked before it replaces any other file.
                if (found.written != own_.written ||
                    QFileInfo(found.path) != QFileInfo(own_.path)) {
                    writer.replace(std::move(saved.record));
                } else if (auto stored = writer.write(std::move(saved.record),
                                                      kept_.goneFrom(notebook, &deleted))) {
                    saved.entries = std::move(*stored);
                }
            } catch (const WouldLoseWork&) {
                return std::nullopt;
            }
            recovery_.remove();
            own_ = {target.path, timeOf(target.path)};
            kept_ = KeptFile(notebook);
            double seconds = 0;
            for (const EntrySnapshot& entry : saved.entries) {
                seconds += entry.seconds();
            }
            return Saved(own_, seconds, overlayOf(notebook, saved.entries, second, false));
        },
        [this, target, then, asked = outline(),
         generation = generation_](const std::optional<Saved>& saved) {
            if (!saved) {
                return offerAnotherName(target.path, then);
            }
            const auto& [file, seconds, shown] = *saved;
            addRecentFile(file.path);
            copied_.reset();
            if (generation == generation_) {
                file_ = file;
                onDisk_ = {asked.entries, asked.figures, seconds};
                controller_.noteFiles({shellWord(file.path.toStdString()), shown});
                showTitle();
            }
            emit reported("Saved " + file.path);
            if (then && generation != generation_) {
                guard(then);
            } else if (then) {
                outline().hasEditsSince(asked) ? write(file, then) : then();
            }
        },
        complaint("Not saved"));
}

void NotebookFiles::offerAnotherName(const QString& path, const std::function<void()>& then) {
    emit reported({});
    ask(window_, "Save under another name",
        QFileInfo(path).fileName() +
            " holds results that are missing from the open notebook, although you did not remove "
            "them. Saving would erase them, so the file was not changed. Save the notebook under "
            "another name?",
        QMessageBox::Save | QMessageBox::Cancel,
        [this, then](QMessageBox::StandardButton answer) {
            if (answer == QMessageBox::Save) {
                saveAs(then);
            }
        })
        ->button(QMessageBox::Save)
        ->setText("Save &as…");
}

void NotebookFiles::guard(const std::function<void()>& change) {
    if (!wouldLoseMuch()) {
        return change();
    }
    if (question_ && question_->isVisible()) {
        return;
    }
    const double seconds = outline().seconds - (onDisk_ ? onDisk_->seconds : 0);
    const std::size_t entries = controller_.entries().size();
    question_ = ask(
        window_, "Unsaved notebook",
        QString("The notebook has %1%2 that are not saved in any file. Save it first?")
            .arg(entries > 1 && (!onDisk_ || onDisk_->entries.empty())
                     ? QString("%1 runs or scans").arg(entries)
                     : "changes",
                 seconds > 1 ? ", with " + toQt(formatDuration(seconds)) + " of measuring," : ""),
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel,
        [this, change](QMessageBox::StandardButton answer) {
            if (answer == QMessageBox::Save) {
                save(change);
            } else if (answer == QMessageBox::Discard) {
                change();
            }
        });
    question_->button(QMessageBox::Discard)->setText("&Don't save");
}

QString NotebookFiles::lastNotebook() const {
    return options_.lastCopy.isEmpty() ? QString() : QSettings().value(kLastNotebookKey).toString();
}

void NotebookFiles::keepForNextStart() {
    // A window that was only opened and closed again leaves the earlier notebook on offer.
    const bool isWorthACopy =
        file_.path.isEmpty() && controller_.entries().size() > 1 && !wouldLoseMuch();
    if (options_.lastCopy.isEmpty() || (file_.path.isEmpty() && !isWorthACopy)) {
        return;
    }
    QSettings().setValue(kLastNotebookKey, isWorthACopy ? options_.lastCopy
                                                        : QFileInfo(file_.path).absoluteFilePath());
    if (isWorthACopy) {
        background_.run(
            [path = toPath(options_.lastCopy), notebook = withView()] {
                fs::create_directories(path.parent_path());
                NotebookWriter(path).replace(capture(notebook).record);
                return true;
            },
            [](bool /*written*/) {}, [](const QString& /*reason*/) {});
    }
}

void NotebookFiles::giveUpCopy() {
    if (copyTimer_.isActive()) {
        keepForNextStart();
        copyTimer_.stop();
        background_.run([this] { recovery_.remove(); });
    }
}

void NotebookFiles::copyForRecovery() {
    if (!hasUnsaved(options_.copySeconds / 2)) {
        copied_.reset();
        return background_.run([this] { recovery_.remove(); });
    }
    const std::pair now(outline(), controller_.view().flags());
    if (!nextCopy_.hasExpired() || copied_ == now) {
        return;
    }
    nextCopy_ = QDeadlineTimer::Forever;
    background_.run(
        [this, notebook = withView()] {
            const Stopwatch copying;
            recovery_.write(notebook);
            return copying.seconds();
        },
        [this, now](double seconds) {
            // Copies take at most a tenth of one core, however large the notebook is.
            nextCopy_.setRemainingTime(qRound(9000 * seconds));
            copied_ = now;
        },
        [this](const QString& reason) {
            nextCopy_.setRemainingTime(0);
            emit reported(
                "The automatic backup, for recovery after a crash, could not be written: " +
                reason);
        });
}

void NotebookFiles::offerRecovery(const std::shared_ptr<NotebookWriter>& abandoned) {
    if (!abandoned) {
        return;
    }
    const auto recover = [this, abandoned] {
        background_.run([abandoned] { return openNotebook(abandoned->path()); },
                        [this, abandoned](const Notebook& notebook) {
                            guard([=, this] {
                                replaceWith(notebook);
                                // The whole recovered notebook counts as unsaved.
                                onDisk_ = Outline{};
                                background_.run(
                                    [=, this] { recovery_.takeOver(abandoned, notebook); });
                                emit reported("Recovered. Save it, or press Run to go on.");
                            });
                        },
                        complaint("Not recovered"));
    };
    QMessageBox* box = ask(window_, "Recover a notebook",
                           "Clusterflip did not close properly, and left an unsaved notebook "
                           "behind. Recovering it changes no file.",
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
