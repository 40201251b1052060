#pragma once

#include "ui/drawing/scene.h"

#include <QFrame>

class QLabel;

namespace frontlab::ui {

/// The numbers that are always in sight: v*, D*, the occupation, the collision times, and how well
/// simulation, theory and real chain agree. Where room is short it leaves whole items out, and never cuts
/// one.
class StatusStrip : public QFrame {
    Q_OBJECT

public:
    explicit StatusStrip(QWidget* parent = nullptr);

    void describe(const Scene& scene, Agreement agreement);
    /// Leaves only v*, D* and the chain's miss in it.
    void setBrief(bool brief);

protected:
    bool event(QEvent* event) override;

private:
    void fit();

    bool brief_ = false;
    QString verdict_;
    QString chiSquared_;
    QLabel* speed_;
    QLabel* diffusion_;
    QLabel* occupation_;
    QLabel* chain_;
    QLabel* collisions_;
    QLabel* agreement_;
};

} // namespace frontlab::ui
