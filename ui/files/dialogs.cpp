#include "files/dialogs.h"

#include <QPushButton>
#include <QRegularExpression>

namespace clusterflip {
namespace {

QFileDialog* fileDialog(QWidget* window, const QString& title, const QString& filter,
                        const PathChosen& chosen) {
    static QString folder;
    auto* dialog = new QFileDialog(window, title, folder, filter);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QFileDialog::fileSelected, window, [chosen](const QString& path) {
        folder = QFileInfo(path).path();
        chosen(path);
    });
    return dialog;
}

/// The 27 of "T2.27" is no ending.
QString withEnding(const QString& path, const QString& ending) {
    static const QRegularExpression hasOne("\\.[A-Za-z][A-Za-z0-9]*$");
    return ending.isEmpty() || path.contains(hasOne)
               ? path
               : path + (path.endsWith('.') ? "" : ".") + ending;
}

} // namespace

void askToOpen(QWidget* window, const QString& title, const QString& filter,
               const PathChosen& chosen) {
    QFileDialog* dialog = fileDialog(window, title, filter + ";;All files (*)", chosen);
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->open();
}

void askToSave(QWidget* window, const QString& title, const QString& filter,
               const QString& suggestion, const PathChosen& chosen) {
    const auto confirm = [=](const QString& typed) {
        const QString path = withEnding(typed, QFileInfo(suggestion).suffix());
        if (!QFileInfo::exists(path)) {
            return chosen(path);
        }
        const QString name = QFileInfo(path).fileName();
        QMessageBox* box =
            ask(window, "Replace", name + " exists. Replace it?",
                QMessageBox::Yes | QMessageBox::No, [=](QMessageBox::StandardButton answer) {
                    answer == QMessageBox::Yes ? chosen(path)
                                               : askToSave(window, title, filter, name, chosen);
                });
        box->button(QMessageBox::Yes)->setText("&Replace");
        box->button(QMessageBox::No)->setText("Choose &another name");
        box->setDefaultButton(QMessageBox::No);
    };
    QFileDialog* dialog = fileDialog(window, title, filter, confirm);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    // GTK's dialog would ask about the name as typed, which is not yet that of the file.
    dialog->setOption(QFileDialog::DontConfirmOverwrite);
    dialog->selectFile(suggestion);
    dialog->open();
}

QMessageBox* ask(QWidget* window, const QString& title, const QString& text,
                 QMessageBox::StandardButtons buttons,
                 const std::function<void(QMessageBox::StandardButton)>& answered) {
    auto* box = new QMessageBox(QMessageBox::NoIcon, title, text, buttons, window);
    box->setObjectName(title);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    if (answered) {
        QObject::connect(box, &QDialog::finished, window,
                         [box, answered] { answered(box->standardButton(box->clickedButton())); });
    }
    box->open();
    return box;
}

} // namespace clusterflip
