#pragma once

#include "files/recovery.h"
#include "state/background.h"
#include "state/controller.h"

#include <QPointer>

class QMessageBox;

namespace clusterflip {

struct SafetyOptions {
    /// Less running time than this is given up without a question, unless the study has a file.
    double longRunSeconds = 120;
    /// How often a long run is copied for recovery, and where. Nowhere if empty.
    double copySeconds = 60;
    QString recoveryFolder;
};

/// Opens and saves the window's study, and keeps a long run from being lost.
class StudyFiles : public QObject {
    Q_OBJECT

public:
    /// `path` is the file that the controller's study came from, if any.
    StudyFiles(QWidget* window, Controller& controller, const SafetyOptions& options,
               const QString& path);
    ~StudyFiles() override;

    void askAndOpen();
    void open(const QString& path);
    /// These call `then` if the study gets saved.
    void save(const std::function<void()>& then = {});
    void saveAs(const std::function<void()>& then = {});

    [[nodiscard]] bool hasLongUnsavedRun() const;
    /// Does it at once if little would be lost, and otherwise asks first.
    void guard(const std::function<void()>& change);

signals:
    void reported(const QString& text);

private:
    /// What is on disk of one study.
    struct Saved {
        std::weak_ptr<Study> study;
        QString path;
        std::optional<std::filesystem::file_time_type> written;
        double seconds = 0; ///< Of running time.
        std::vector<int> sizes;
    };

    /// With all of its sizes, or else Save would cut them out of the file.
    [[nodiscard]] bool isOnShow(const Saved& saved) const;
    [[nodiscard]] double unsavedSeconds() const;
    void write(const Saved& target, const std::function<void()>& then);
    void remember(const Saved& saved);
    void showTitle();
    void copyForRecovery();
    void offerRecovery(const std::shared_ptr<StudyWriter>& abandoned);
    [[nodiscard]] Background::Failed complaint(const QString& title);

    QWidget* window_;
    Controller& controller_;
    SafetyOptions options_;
    Saved saved_;
    QPointer<QMessageBox> question_;
    std::function<void()> pendingChange_;
    QTimer copyTimer_;
    double secondsCopied_ = 0;
    bool copying_ = false;
    // Touched only by the background, which so has to end first.
    RecoveryFile recovery_;
    std::optional<std::filesystem::file_time_type> lastWrite_;

    Background background_;
};

} // namespace clusterflip
