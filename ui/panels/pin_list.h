#pragma once

#include "ui/document/experiment.h"

#include <QWidget>

class QBoxLayout;
class QCheckBox;
class QLineEdit;

namespace frontlab::ui {

/// A row for each pinned run, in which it can be renamed or removed, and the switch for their times.
class PinList : public QWidget {
    Q_OBJECT

public:
    PinList(Document& document, const Experiment& experiment);

private:
    void addRow();
    void rename(std::size_t index, const QString& name);
    void refresh();
    void showTimes();

    Document& document_;
    const Experiment& experiment_;
    QBoxLayout* rows_;
    QCheckBox* allTimes_;
    std::vector<QLineEdit*> names_;
};

} // namespace frontlab::ui
