#include "ui/panels/status_strip.h"

#include "core/theory/validity.h"
#include "ui/controls/small_widgets.h"
#include "ui/drawing/real_chain.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/math_text.h"

#include <QEvent>

namespace frontlab::ui {
namespace {

std::array<QString, 3> wordsOfFront(const Scene& scene) {
    const Scenario& scenario = scene.main().scenario();
    if (!scenario.initial.isJunction())
        return {"No single front, so no $v^{∗}$, $D^{∗}$ or $τ$"};
    const Front& front = scene.main().theory().front();
    const double speed = std::abs(front.speed) < 1e-12 ? 0 : front.speed;
    const QString whose = theoryHolds(scenario, Observable::M) ? "" : "reflective ";
    const AxisUnit unit = axisUnit({.time = 1}, scene.units);
    return {scenario.initial.isUniform()
                ? "Equal gases: no front"
                : "$v^{∗}$ = " + quantityMarkup(speed, {.length = 1, .time = -1}, scene, false),
            whose + "$D^{∗}$ = " + quantityMarkup(front.diffusion, {.length = 2, .time = -1}, scene, false),
            "$τ_{\\rm{L}}$ = " + numberMarkup(front.leftCollisionTime * unit.perNatural) +
                ",  $τ_{\\rm{R}}$ = " + numberMarkup(front.rightCollisionTime * unit.perNatural) + u' ' +
                unit.markup};
}

} // namespace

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
    occupation_ =
        add("occupation", "The largest occupation f of any momentum. Above ½, real particles exclude each "
                          "other, and independent lines make the front too wide.");
    chain_ = add("chainMiss", "The largest distance of the gas's exact curve from the real quantum chain.");
    agreement_ =
        add("agreement",
            "The mean squared distance of the profile from the exact reflective theory, in standard errors. "
            "Near 1 they agree. Bins that nothing has changed yet lower it.");
}

void StatusStrip::describe(const Scene& scene, Agreement agreement) {
    const auto [speed, diffusion, collisions] = wordsOfFront(scene);
    speed_->setText(richText(speed));
    diffusion_->setText(diffusion.isEmpty() ? QString() : richText(diffusion));
    collisions_->setText(collisions.isEmpty() ? QString() : richText(collisions));
    const double occupation = scene.main().scenario().initial.largestOccupation();
    occupation_->setText(richText("max $f$ = " + numberMarkup(occupation, 2) +
                                  (occupation > diluteOccupation ? ": not dilute" : "")));
    chain_->setText(wordsOfChainMiss(scene));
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

void StatusStrip::setBrief(bool brief) {
    brief_ = brief;
    fit();
}

void StatusStrip::fit() {
    constexpr int margin = 14;
    constexpr int gap = 26;
    int left = margin;
    const auto place = [&](QLabel* label, int from, int until) {
        const int needed = label->sizeHint().width();
        label->setGeometry(from, 1, needed, height() - 1);
        label->setVisible(from + needed <= until && !label->text().isEmpty());
        return label->isHidden() ? 0 : needed + gap;
    };
    left += place(speed_, left, width() - margin);
    left += place(diffusion_, left, width() - margin);
    if (brief_) {
        place(chain_, left, width() - margin);
        occupation_->hide();
        collisions_->hide();
        agreement_->hide();
        return;
    }
    left += place(occupation_, left, width() - margin);
    left += place(chain_, left, width() - margin);
    // Laying out rich text takes a millisecond, so the short form is tried only where room is short.
    agreement_->setText(richText(verdict_ + chiSquared_));
    const auto fitsFrom = [&](int from) { return from + agreement_->sizeHint().width() <= width() - margin; };
    const bool roomy = fitsFrom(left + collisions_->sizeHint().width() + gap);
    if (!roomy)
        agreement_->setText(richText(chiSquared_));
    left += place(collisions_, left, width() - margin - gap - agreement_->sizeHint().width());
    if (!roomy && collisions_->isHidden()) {
        agreement_->setText(richText(verdict_ + chiSquared_));
        if (!fitsFrom(left))
            agreement_->setText(richText(chiSquared_));
    }
    place(agreement_, std::max(left, width() - margin - agreement_->sizeHint().width()), width() - margin);
}

bool StatusStrip::event(QEvent* event) {
    if (event->type() == QEvent::Resize)
        fit();
    return QFrame::event(event);
}

} // namespace frontlab::ui
