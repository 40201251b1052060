#pragma once

class QDialog;
class QWidget;

namespace frontlab::ui {

/// Until it is closed, the editor takes the place of a panel in that panel's splitter. So it covers nothing,
/// and the plot that it edits keeps its size.
void showInPlaceOf(QDialog& editor, QWidget& panel);

} // namespace frontlab::ui
