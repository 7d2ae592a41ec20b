#include "files/dialogs.h"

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

} // namespace

void askToOpen(QWidget* window, const QString& title, const QString& filter,
               const PathChosen& chosen) {
    QFileDialog* dialog = fileDialog(window, title, filter + ";;All files (*)", chosen);
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->open();
}

void askToSave(QWidget* window, const QString& title, const QString& filter,
               const QString& suggestion, const PathChosen& chosen) {
    QFileDialog* dialog = fileDialog(window, title, filter, chosen);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(QFileInfo(suggestion).suffix());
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
