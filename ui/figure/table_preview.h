#pragma once

#include "core/tables/data_reading.h"

#include <QTableWidget>

namespace frontlab::ui {

/// The first rows of the user's table by their line numbers, under what each column has become.
class TablePreview : public QTableWidget {
public:
    TablePreview();

    /// It hides while there is no table.
    void showReading(const DataReading& reading);
};

} // namespace frontlab::ui
