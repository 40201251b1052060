#include "ui/panels/status_strip.h"

#include "ui/controls/small_widgets.h"
#include "ui/plots/math_text.h"
#include "ui/views/symbols.h"

#include <QHBoxLayout>

namespace frontlab::ui {

StatusStrip::StatusStrip(QWidget* parent) : QFrame(parent) {
    setObjectName("statusStrip");
    setFixedHeight(31);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(14, 1, 14, 0);
    const auto add = [&](const QString& name, int share, const QString& tip) {
        auto* label = new QLabel;
        label->setObjectName(name);
        label->setProperty("role", "quantity");
        label->setToolTip(tooltip(tip));
        label->setAccessibleDescription(tip);
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        layout->addWidget(label, share);
        return label;
    };
    speed_ = add("frontSpeed", 13,
                 "The speed of the front: the ray that as many lines cross from the left as from the right.");
    diffusion_ = add("frontDiffusion", 16,
                     "The front's diffusion constant when spins always reflect. Its width is √(2D*t).");
    collisions_ =
        add("collisionTimes", 24, "The collision time 1/(n⟨|v|⟩) of the left and of the right gas.");
    agreement_ =
        add("agreement", 36,
            "The mean squared distance of the profile from the exact reflective theory, in standard errors. "
            "Near 1 they agree. Bins that nothing has changed yet lower it.");
    agreement_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
}

void StatusStrip::describe(const Scene& scene, Agreement agreement) {
    const Theory& theory = scene.main().theory();
    const double speed = std::abs(theory.front().speed) < 1e-12 ? 0 : theory.front().speed;
    speed_->setText(richText("$v^{∗}$ = " + numberMarkup(speed, 4) + " $c$"));
    diffusion_->setText(richText("$D^{∗}$ = " + numberMarkup(theory.front().diffusion, 4) + " $ħc^{2}/Δ$"));
    collisions_->setText(richText("$τ_{\\rm{L}}$ = " + numberMarkup(theory.leftCollisionTime()) +
                                  ",  $τ_{\\rm{R}}$ = " + numberMarkup(theory.rightCollisionTime()) +
                                  " $ħ/Δ$"));
    const bool agrees =
        agreement.perBin() < 1 + 6 * std::sqrt(2.0 / std::max<std::size_t>(agreement.bins, 1));
    const QString against =
        theoryHolds(scene.main().scenario(), scene.observable) ? "exact theory" : "the reflective theory";
    chiSquared_ = "$χ^{2}$/bin = " + chiSquaredMarkup(agreement);
    verdict_ =
        agreement.bins == 0 ? QString()
        : agreement.typicalCount < 50
            ? "Too few counts to judge:  "
            : symbolOf(scene.observable) + (agrees ? " agrees with " : " departs from ") + against + ":  ";
    showAgreement();
}

void StatusStrip::showAgreement() {
    agreement_->setText(richText(verdict_ + chiSquared_));
    if (agreement_->sizeHint().width() > agreement_->width())
        agreement_->setText(richText(chiSquared_));
}

void StatusStrip::resizeEvent(QResizeEvent* /*event*/) {
    showAgreement();
}

} // namespace frontlab::ui
