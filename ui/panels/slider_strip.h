#pragma once

#include "ui/document/document.h"

#include <QFrame>

class QBoxLayout;

namespace frontlab::ui {

/// Stands for the side panel in a presentation: one thin row with the sliders that matter.
class SliderStrip : public QFrame {
    Q_OBJECT

public:
    explicit SliderStrip(Document& document);

signals:
    void leaveRequested();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void fill();

    Document& document_;
    QBoxLayout* row_;
};

/// Those of `view.sliders`. Unset, the temperatures and polarizations, and the numbers of the collisions.
/// Throws BadInput for a key that has no slider.
std::vector<std::string> slidersThatMatter(const Settings& settings);

} // namespace frontlab::ui
