#include "ui/figure/table_preview.h"

#include <QHeaderView>
#include <QScrollBar>

#include <utility>

namespace frontlab::ui {

TablePreview::TablePreview() {
    setObjectName("tablePreview");
    setAccessibleName("The first rows of your table");
    setEditTriggers(NoEditTriggers);
    setSelectionMode(NoSelection);
    setFocusPolicy(Qt::NoFocus);
    setShowGrid(false);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setHorizontalScrollMode(ScrollPerPixel);
    horizontalHeader()->setDefaultAlignment(Qt::AlignRight | Qt::AlignVCenter);
    horizontalHeader()->setMinimumSectionSize(72);
    horizontalHeader()->setMaximumSectionSize(190);
    verticalHeader()->setMinimumSectionSize(0);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
    for (QHeaderView* header : {horizontalHeader(), verticalHeader()})
        header->setSectionsClickable(false);
}

void TablePreview::showReading(const DataReading& reading) {
    setVisible(reading.table.has_value());
    if (!reading.table)
        return;
    const UserTable& table = *reading.table;
    const int rows = static_cast<int>(std::min<std::size_t>(table.rows.size(), 4));
    setRowCount(1 + rows);
    setColumnCount(static_cast<int>(std::min<std::size_t>(table.width(), 100)));
    QStringList lines{"line"};
    for (int row = 0; row < rows; ++row)
        lines << QString::number(table.rows[row].line);
    setVerticalHeaderLabels(lines);
    for (int column = 0; column < columnCount(); ++column) {
        const QString role =
            std::cmp_less(column, reading.roles.size()) ? QString::fromStdString(reading.roles[column]) : "";
        setHorizontalHeaderItem(column, new QTableWidgetItem(QString::fromStdString(table.title(column))));
        const QString use = role.isEmpty() ? "unused" : role;
        for (int row = 0; row <= rows; ++row) {
            auto* item = new QTableWidgetItem(
                row > 0 ? QString::fromStdString(table.rows[row - 1].fields[column]) : use);
            item->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
            if (role.isEmpty()) {
                item->setFlags(Qt::NoItemFlags);
            } else if (row == 0) {
                QFont bold = font();
                bold.setWeight(QFont::DemiBold);
                item->setFont(bold);
                item->setForeground(palette().link());
            }
            setItem(row, column, item);
        }
    }
    resizeColumnsToContents();
    setFixedHeight(horizontalHeader()->sizeHint().height() + verticalHeader()->length() +
                   horizontalScrollBar()->sizeHint().height() + 2 * frameWidth());
}

} // namespace frontlab::ui
