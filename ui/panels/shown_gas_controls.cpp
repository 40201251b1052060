#include "ui/panels/shown_gas_controls.h"

#include "ui/controls/key_words.h"
#include "ui/controls/small_widgets.h"

#include <QHBoxLayout>

namespace frontlab::ui {

ShownGasControls::ShownGasControls(Document& document)
    : document_(document), count_(plainLabel({})), tools_(makeTools()), averagingBar_(makeAveragingBar()) {
    showConfiguration(0);
}

QWidget* ShownGasControls::makeTools() {
    auto* tools = new QWidget;
    auto* layout = new QHBoxLayout(tools);
    layout->setContentsMargins(6, 0, 8, 6);
    layout->setSpacing(4);
    const auto addSwitch = [&](const QString& name, const QString& text, const QString& tip, const char* key,
                               bool usually) {
        QToolButton* button = toolButton(name, text, tip);
        button->setCheckable(true);
        const std::string unusual = keyNamed(key).choices.back();
        const auto follow = [=, this] {
            button->setChecked(usually != (document_.settings().find<std::string>(key) == unusual));
        };
        follow();
        connect(&document_, &Document::changed, button, follow);
        connect(button, &QToolButton::clicked, this, [=, this](bool on) {
            document_.edit(text.toLower(), [&](Settings& settings) {
                on == usually ? settings.unset(key) : settings.set(key, unusual);
            });
        });

        layout->addWidget(button);
        return button;
    };
    straight_ =
        addSwitch("straight", "Follow momenta",
                  "Draw the paths of the momenta, not of the spins. Equal masses swap momenta, so these run "
                  "straight while the particles zig-zag.",
                  "figure.world_lines", false);
    events_ = addSwitch("events", "Mark passing",
                        "Mark the collisions at which two spins pass through each other, or change species.",
                        "figure.passing", true);
    QToolButton* another =
        toolButton("another", "Next configuration",
                   "Show another of the random gases that the profile is the mean of (Ctrl+N).");
    connect(another, &QToolButton::clicked, this, &ShownGasControls::showNext);
    layout->addWidget(another);
    return tools;
}

QWidget* ShownGasControls::makeAveragingBar() {
    auto* bar = new QWidget;
    bar->setObjectName("lesson");
    bar->hide();
    auto* layout = new QHBoxLayout(bar);
    layout->setContentsMargins(4, 0, 4, 0);
    layout->addWidget(plainLabel("Add configurations"));
    for (const std::uint64_t more : {1, 10, 100}) {
        const QString text = "+" + QString::number(more);
        QToolButton* add =
            toolButton("lesson:" + text, text,
                       "Add " + counted(more, "configuration") + " to the mean, and show the last.");
        add->setProperty("role", "primary");
        add->setMinimumWidth(52);
        connect(add, &QToolButton::clicked, this, [this, more] { showConfiguration(configuration_ + more); });
        layout->addWidget(add);
    }
    QToolButton* again =
        toolButton("lesson:again", "Back to one", "Start again from a single configuration.");
    connect(again, &QToolButton::clicked, this, [this] { showConfiguration(0); });
    layout->addWidget(again);
    layout->addSpacing(8);
    count_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    layout->addWidget(count_, 1);
    return bar;
}

void ShownGasControls::serve(const Selection& selection, const Scenario& scenario) {
    const bool teaches = selection.tab->teaches;
    if (teaches && averagingBar_->isHidden())
        showConfiguration(0);
    averagingBar_->setVisible(teaches);
    tools_->setVisible(selection.showsOneGas());
    straight_->setVisible(selection.showsWorldLines());
    events_->setVisible(selection.showsWorldLines() && !scenario.quantum() &&
                        scenario.scattering->outcome() != Outcome::AlwaysReflects);
}

void ShownGasControls::showConfiguration(std::uint64_t configuration) {
    configuration_ = configuration;
    followed_.reset();
    count_->setText(counted(configuration + 1, "configuration") + " in the mean");
    emit changed();
}

void ShownGasControls::follow(double x, double t) {
    followed_ = {x, t};
    emit changed();
}

void ShownGasControls::choose(WorldLineOptions& options) const {
    options.configuration = configuration_;
    options.followed = followed_;
}

} // namespace frontlab::ui
