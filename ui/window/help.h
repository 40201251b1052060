#pragma once

class QWidget;

namespace frontlab::ui {

void showHelp(QWidget* parent);
void showCitation(QWidget* parent);

} // namespace frontlab::ui
