#include "ui/panels/slider_strip.h"

#include "core/base/bad_input.h"
#include "ui/controls/key_field.h"
#include "ui/controls/small_widgets.h"

#include <QBoxLayout>

namespace frontlab::ui {

std::vector<std::string> slidersThatMatter(const Settings& settings) {
    std::vector<std::string> names;
    if (const auto chosen = settings.find<std::vector<std::string>>("view.sliders")) {
        for (const std::string& name : *chosen)
            for (const Key* key : keysMeantBy(name)) {
                if (!key->slider)
                    settings.reject("view.sliders",
                                    "view.sliders cannot hold " + name +
                                        ", which has no slider. Name a key such as left.beta.");
                names.push_back(key->name);
            }
        return names;
    }
    const bool quenched = quenchedFrom(settings).has_value();
    if (const auto parameter = bandNamed(settings.get<std::string>("model.dispersion")).parameterKey;
        !parameter.empty())
        names.emplace_back(parameter);
    if (quenched)
        names.emplace_back("initial.quenched_from");
    for (const std::string side : {"left.", "right."}) {
        if (!settings.isSet(side + "momentum_table") && !quenched)
            names.push_back(side + "beta");
        if (!settings.isSet(side + "populations"))
            names.push_back(side + "polarization");
    }
    if (const auto parameter = ruleNamed(settings.get<std::string>("model.scattering")).parameterKey;
        !parameter.empty() && keyNamed(parameter).slider)
        names.emplace_back(parameter);
    for (const Key& key : keys())
        if (key.slider && !key.onlyWith && settings.isSet(key.name) &&
            (key.name.starts_with("model.") || key.name.starts_with("observe.")) &&
            settings.value(key.name) != key.fallback)
            names.push_back(key.name);
    return names;
}

SliderStrip::SliderStrip(Document& document) : document_(document), row_(new QHBoxLayout(this)) {
    setObjectName("sliderStrip");
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    hide();
    row_->setContentsMargins(14, 4, 8, 4);
    row_->setSpacing(16);
    QToolButton* leave = closeButton("endPresentation", "End the presentation (Esc)");
    row_->addStretch();
    row_->addWidget(leave);
    connect(leave, &QToolButton::clicked, this, &SliderStrip::leaveRequested);
    connect(&document, &Document::replaced, this, &SliderStrip::fill);
}

void SliderStrip::showEvent(QShowEvent* /*event*/) {
    fill();
}

void SliderStrip::hideEvent(QHideEvent* /*event*/) {
    fill();
}

void SliderStrip::fill() {
    // Fields follow every edit, so there are none while they cannot be seen.
    qDeleteAll(findChildren<KeyField*>());
    if (isHidden())
        return;
    for (const std::string& key : slidersThatMatter(document_.settings())) {
        auto* field = new KeyField(document_, key, KeyField::Shape::Alone);
        field->setMaximumWidth(420);
        row_->insertWidget(row_->count() - 2, field, 1);
    }
}

} // namespace frontlab::ui
