#pragma once

#include "ui/document/experiment.h"

#include <QWidget>

class QBoxLayout;
class QLineEdit;

namespace frontlab::ui {

/// A row for each pinned run, in which it can be renamed or removed.
class PinList : public QWidget {
    Q_OBJECT

public:
    explicit PinList(Experiment& experiment);

private:
    void addRow();
    void refresh();

    Experiment& experiment_;
    QBoxLayout* rows_;
    std::vector<QLineEdit*> names_;
};

} // namespace frontlab::ui
