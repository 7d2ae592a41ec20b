#pragma once

#include "report/result_columns.h"
#include "study/study.h"

#include <QTableWidget>

namespace clusterflip {

/// A row for each size, as tall as its rows need up to a limit. Columns that are not essential
/// appear where there is room.
class ResultsTable : public QTableWidget {
    Q_OBJECT

public:
    explicit ResultsTable(std::span<const ResultColumn> columns);

    void showStudy(const StudySnapshot& study);
    /// Even if that needs a scroll bar.
    void setAllColumns(bool all);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void makeRows(const std::vector<int>& sizes);
    void fitColumns();
    void fitType();

    std::span<const ResultColumn> columns_;
    StudySnapshot shown_;
    /// Widths only grow within a run, so that live numbers do not shake the table.
    std::vector<int> needed_;

    bool allColumns_ = false;
};

} // namespace clusterflip
