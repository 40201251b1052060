#pragma once

class QWidget;

namespace frontlab::ui {

void showCitation(QWidget* parent);

} // namespace frontlab::ui
