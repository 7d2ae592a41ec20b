#pragma once

#include "import/text_table.h"
#include "state/controller.h"
#include "state/newest_job.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QSpinBox;

namespace clusterflip {

/// Analyses a column of someone's table, and with an L adds it to the collapse plot.
class ImportDialog : public QDialog {
public:
    /// Opens one, which deletes itself on closing.
    static void offer(QWidget* window, Controller& controller, const QString& path) {
        (new ImportDialog(window, controller, path))->open();
    }

    struct Reading {
        std::shared_ptr<const TextTable> table;
        std::optional<std::size_t> column;
        std::optional<SeriesAnalysis> analysis;
        QString text; ///< The results, or what is wrong.
    };

private:
    ImportDialog(QWidget* window, Controller& controller, QString path);

    void read();
    void showReading(const Reading& reading);
    void addToPlot();

    Controller& controller_;
    QString path_;
    Reading reading_;
    QComboBox* column_;
    QComboBox* comma_;
    QSpinBox* discard_;
    QSpinBox* size_;
    QLabel* results_;
    QPushButton* add_;
    NewestJob<Reading> reader_;
};

} // namespace clusterflip
