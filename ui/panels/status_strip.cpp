#include "ui/panels/status_strip.h"

#include "ui/controls/small_widgets.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"

#include <QEvent>

namespace frontlab::ui {

StatusStrip::StatusStrip(QWidget* parent) : QFrame(parent) {
    setObjectName("statusStrip");
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    const auto add = [&](const QString& name, const QString& tip) {
        auto* label = new QLabel(this);
        label->setObjectName(name);
        label->setProperty("role", "quantity");
        label->setToolTip(tooltip(tip));
        label->setAccessibleDescription(tip);
        return label;
    };
    speed_ = add("frontSpeed",
                 "The speed of the front: the ray that as many lines cross from the left as from the right.");
    diffusion_ = add("frontDiffusion",
                     "The front's diffusion constant when spins always reflect. Its width is √(2D*t).");
    collisions_ = add("collisionTimes", "The collision time 1/(n⟨|v|⟩) of the left and of the right gas.");
    agreement_ =
        add("agreement",
            "The mean squared distance of the profile from the exact reflective theory, in standard errors. "
            "Near 1 they agree. Bins that nothing has changed yet lower it.");
}

void StatusStrip::describe(const Scene& scene, Agreement agreement) {
    const Theory& theory = scene.main().theory();
    const double speed = std::abs(theory.front().speed) < 1e-12 ? 0 : theory.front().speed;
    speed_->setText(
        scene.main().scenario().initial.isUniform()
            ? "Equal gases: no front"
            : richText("$v^{∗}$ = " + quantityMarkup(speed, {.length = 1, .time = -1}, scene, false)));
    const QString whose = theoryHolds(scene.main().scenario(), Observable::M) ? "" : "reflective ";
    diffusion_->setText(richText(
        whose +
        "$D^{∗}$ = " + quantityMarkup(theory.front().diffusion, {.length = 2, .time = -1}, scene, false)));
    const AxisUnit unit = axisUnit({.time = 1}, scene.laboratory);
    collisions_->setText(
        richText("$τ_{\\rm{L}}$ = " + numberMarkup(theory.front().leftCollisionTime * unit.perNatural) +
                 ",  $τ_{\\rm{R}}$ = " + numberMarkup(theory.front().rightCollisionTime * unit.perNatural) +
                 u' ' + unit.markup));
    if (!scene.main().scenario().initial.isJunction()) {
        speed_->setText(richText("No single front, so no $v^{∗}$, $D^{∗}$ or $τ$"));
        diffusion_->clear();
        collisions_->clear();
    }
    const bool agrees =
        agreement.perBin() < 1 + 6 * std::sqrt(2.0 / std::max<std::size_t>(agreement.bins, 1));
    const QString against =
        theoryHolds(scene.main().scenario(), scene.observable) ? "exact theory" : "the reflective theory";
    chiSquared_ = "$χ^{2}$/bin = " + chiSquaredMarkup(agreement);
    if (agreement.bins == 0)
        verdict_ = chiSquared_ = {};
    else if (agreement.typicalCount < 50)
        verdict_ = "Too few counts to judge:  ";
    else
        verdict_ = symbolOf(scene.observable, scene.main().scenario().species) +
                   (agrees ? " agrees with " : " departs from ") + against + ":  ";
    fit();
}

void StatusStrip::fit() {
    constexpr int margin = 14;
    constexpr int gap = 26;
    int left = margin;
    const auto place = [&](QLabel* label, int from, int until) {
        const int needed = label->sizeHint().width();
        label->setGeometry(from, 1, needed, height() - 1);
        label->setVisible(from + needed <= until);
        return label->isHidden() ? 0 : needed + gap;
    };
    left += place(speed_, left, width() - margin);
    left += place(diffusion_, left, width() - margin);
    agreement_->setText(richText(chiSquared_));
    left += place(collisions_, left, width() - margin - gap - agreement_->sizeHint().width());
    agreement_->setText(richText(verdict_ + chiSquared_));
    if (left + agreement_->sizeHint().width() > width() - margin)
        agreement_->setText(richText(chiSquared_));
    place(agreement_, std::max(left, width() - margin - agreement_->sizeHint().width()), width() - margin);
}

bool StatusStrip::event(QEvent* event) {
    if (event->type() == QEvent::Resize)
        fit();
    return QFrame::event(event);
}

} // namespace frontlab::ui
