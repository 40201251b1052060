#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QComboBox;
class QGridLayout;
class QLineEdit;
class QToolButton;

namespace frontlab::ui {

class PopulationBars;
class ValueSlider;

/// The controls for one scenario key, made from its entry in `keys()`. Where other keys set the same thing,
/// the caption is a menu of them. The controls are named "box:KEY", "slider:KEY" and "menu:KEY".
class KeyField : public QWidget {
    Q_OBJECT

public:
    /// The box beside the caption or under it, with the slider below; or all three in one line. `Alone` is a
    /// row away from the panel, whose caption must name its gas. `Listed` is that too, among many like it.
    enum class Shape { Row, Column, Line, Alone, Listed };

    KeyField(Document& document, const std::string& name, Shape shape = Shape::Row);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QWidget* makeCaption();
    QWidget* makeEditor();
    QWidget* makeTableButton();
    void makeSlider();
    void makeBars();
    void choose();
    void askForTable(const Key& key);
    bool namesItsGas() const { return shape_ == Shape::Alone || shape_ == Shape::Listed; }
    bool hasRoomForUnit() const;
    void arrange();
    void showValue();
    void refresh();
    void markRefused(bool refused);
    void commit();

    Document& document_;
    const Key& first_;
    const Key* key_ = nullptr;    ///< The alternative that is in use.
    const Key* source_ = nullptr; ///< The same, or the side's key that a region takes its value from.
    Shape shape_;
    QGridLayout* grid_;
    QToolButton* alternatives_ = nullptr;
    QWidget* caption_ = nullptr;
    QWidget* editor_ = nullptr;
    QLineEdit* box_ = nullptr;
    QComboBox* choices_ = nullptr;
    QToolButton* table_ = nullptr;
    ValueSlider* slider_ = nullptr;
    PopulationBars* bars_ = nullptr;
};

} // namespace frontlab::ui
