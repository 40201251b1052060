#pragma once

#include "ui/initial/initial_strip.h"

#include <QFrame>

class QBoxLayout;
class QLabel;
class QToolButton;

namespace frontlab::ui {

class PlotGrid;

/// The strip of the gas at t = 0, which stands above the plots, and its controls in the side panel. It opens
/// with a scenario that is more than two gases, and is otherwise one button.
class InitialEditor : public QFrame {
    Q_OBJECT

public:
    InitialEditor(Document& document, PlotGrid& grid);

    /// The button, and the sliders of the selected region. Whoever lays it out owns it.
    QWidget* controls() const { return controls_; }
    InitialStrip& strip() const { return *strip_; }
    /// Opens it and gives it the keys, or closes it if it has them.
    void toggle();
    /// Opens or closes it, as the scenario needs. Call this once it has been laid out.
    void followScenario();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QWidget* makeControls();
    QWidget* makeRegionCard(const std::string& name);
    void setOpen(bool open);
    void showRegionCard();
    void align();

    Document& document_;
    PlotGrid& grid_;
    InitialStrip* strip_;
    QToolButton* opener_ = nullptr;
    QBoxLayout* details_ = nullptr;
    QWidget* card_ = nullptr;
    QWidget* controls_;
};

} // namespace frontlab::ui
