#pragma once

#include "ui/views/scene.h"

#include <QFrame>

class QLabel;

namespace frontlab::ui {

/// The numbers that are always in sight: v*, D*, the collision times, and how well simulation and theory
/// agree.
class StatusStrip : public QFrame {
    Q_OBJECT

public:
    explicit StatusStrip(QWidget* parent = nullptr);

    void describe(const Scene& scene, Agreement agreement);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    /// With its verdict, if there is room.
    void showAgreement();

    QString verdict_;
    QString chiSquared_;
    QLabel* speed_;
    QLabel* diffusion_;
    QLabel* collisions_;
    QLabel* agreement_;
};

} // namespace frontlab::ui
