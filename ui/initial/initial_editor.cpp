#include "ui/initial/initial_editor.h"

#include "core/settings/region_keys.h"
#include "ui/controls/key_field.h"
#include "ui/controls/small_widgets.h"
#include "ui/drawing/symbols.h"
#include "ui/plots/plot_grid.h"

#include <QBoxLayout>
#include <QEvent>
#include <QGridLayout>

namespace frontlab::ui {

InitialEditor::InitialEditor(Document& document, PlotGrid& grid)
    : document_(document), grid_(grid), strip_(new InitialStrip(document)), controls_(makeControls()) {
    setObjectName("initialEditor");
    QLabel* hint = plainLabel(strip_->hint(), "hint");
    hint->setObjectName("initialHint");
    hint->setWordWrap(true);
    QToolButton* add = toolButton("addRegion", "Add region", "Add a stretch with a gas of its own.");
    QToolButton* erase = toolButton("eraseProfile", "Erase profile",
                                    "Take away what was drawn, or read from a table. The regions stay.");
    QToolButton* close = closeButton("closeInitial", "Put the strip away");
    auto* heading = new QHBoxLayout;
    heading->setContentsMargins(10, 0, 4, 0);
    heading->setSpacing(6);
    heading->addWidget(plainLabel("At t = 0", "title"));
    heading->addSpacing(6);
    heading->addWidget(hint, 1);
    for (QToolButton* button : {erase, add, close})
        heading->addWidget(button);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 4, 0, 2);
    layout->setSpacing(1);
    layout->addLayout(heading);
    layout->addWidget(strip_);

    const auto offerErasing = [this, erase] {
        erase->setVisible(document_.settings().isSet("initial.profile"));
    };
    connect(add, &QToolButton::clicked, strip_, &InitialStrip::addRegionAnywhere);
    connect(erase, &QToolButton::clicked, strip_, &InitialStrip::eraseProfile);
    connect(close, &QToolButton::clicked, this, [this] { setOpen(false); });
    connect(strip_, &InitialStrip::hintChanged, hint, [this, hint] { hint->setText(strip_->hint()); });
    connect(strip_, &InitialStrip::selectionChanged, this, &InitialEditor::showRegionCard);
    connect(&document, &Document::changed, this, offerErasing);
    connect(&document, &Document::replaced, this, &InitialEditor::followScenario);
    // A plot's axes are in place only when it is painted.
    connect(&grid, &PlotGrid::plotMade, this,
            [this](const QString& name) { grid_.widget(name).surface()->installEventFilter(this); });
    connect(&grid, &PlotGrid::plotsShown, this, [this] {
        if (grid_.names().size() != 1)
            align();
    });
    for (const auto& [name, plot] : grid.widgets())
        plot->surface()->installEventFilter(this);
    offerErasing();
}

QWidget* InitialEditor::makeControls() {
    opener_ = toolButton("drawInitial", "Draw the initial state",
                         "Heat a spot, flip a stripe of spins, write a grating or release a cloud (Ctrl+I).");
    opener_->setCheckable(true);
    opener_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    connect(opener_, &QToolButton::clicked, this, [this](bool open) {
        setOpen(open);
        if (open)
            strip_->setFocus(opener_->hasFocus() ? Qt::TabFocusReason : Qt::OtherFocusReason);
    });
    auto* details = new QWidget;
    details->hide();
    details_ = new QVBoxLayout(details);
    details_->setContentsMargins({});
    details_->addWidget(new KeyField(document_, "initial.profile"));
    auto* controls = new QWidget;
    auto* layout = new QVBoxLayout(controls);
    layout->setContentsMargins({});
    layout->addWidget(opener_);
    layout->addWidget(details);
    return controls;
}

QWidget* InitialEditor::makeRegionCard(const std::string& name) {
    auto* card = new QFrame;
    card->setObjectName("regionCard");
    card->setProperty("role", "gas");
    auto* grid = new QGridLayout(card);
    grid->setContentsMargins(8, 4, 8, 8);
    grid->setHorizontalSpacing(22);
    grid->setVerticalSpacing(4);
    QLabel* heading = plainLabel("REGION " + QString::fromStdString(name).toUpper(), "heading");
    heading->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QToolButton* remove = toolButton("removeRegion", "Remove", "Remove this region (Delete).");
    remove->setProperty("role", "flat");
    connect(remove, &QToolButton::clicked, strip_, &InitialStrip::removeSelected);
    grid->addWidget(heading, 0, 0);
    int cell = 2;
    for (const char* leaf : {"beta", "polarization", "density", "drift"}) {
        auto* field = new KeyField(document_, regionKey(name, leaf), KeyField::Shape::Column);
        field->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        grid->addWidget(field, cell / 2, cell % 2, Qt::AlignTop);
        grid->setColumnStretch(cell++ % 2, 1);
    }
    grid->addWidget(new KeyField(document_, regionKey(name, "span")), 3, 0, 1, 2);
    grid->addWidget(remove, 0, 1, Qt::AlignRight);
    return card;
}

void InitialEditor::showRegionCard() {
    if (QWidget* old = std::exchange(card_, nullptr)) {
        if (old->isAncestorOf(window()->focusWidget()))
            strip_->setFocus();
        // One of its own fields may have made the edit.
        old->hide();
        old->deleteLater();
    }
    if (strip_->selected().empty())
        return;
    card_ = makeRegionCard(strip_->selected());
    details_->insertWidget(0, card_);
    // Tab leads from a region to its sliders.
    QWidget* previous = strip_;
    for (QWidget* control : card_->findChildren<QWidget*>())
        if ((control->focusPolicy() & Qt::TabFocus) != 0 && control->window() == window())
            setTabOrder(std::exchange(previous, control), control);
}

void InitialEditor::setOpen(bool open) {
    opener_->setChecked(open);
    details_->parentWidget()->setVisible(open);
    setVisible(open);
}

void InitialEditor::toggle() {
    setOpen(!strip_->hasFocus());
    if (!isHidden())
        strip_->setFocus(Qt::ShortcutFocusReason);
}

void InitialEditor::followScenario() {
    const InitialState& initial = document_.scenario().initial;
    // Two gases in a trap have nothing to drag.
    const bool isPlainTrap = initial.preparation().trapFrequency > 0 && initial.walls().size() == 1;
    setOpen(!initial.isJunction() && !isPlainTrap);
    const std::vector<NamedSpan> regions = regionsOf(document_.settings());
    strip_->select(regions.empty() ? std::string() : regions.front().name);
}

void InitialEditor::align() {
    const PlotWidget* plot = grid_.names().size() == 1 ? &grid_.widget(grid_.names().front()) : nullptr;
    if (!plot || plot->source().x.label != positionAxis().label || plot->plot().x.log || plot->plot().scrolls)
        return strip_->alignWith(std::nullopt);
    const Projection to = plot->projection();
    const double offset = strip_->mapFromGlobal(plot->surface()->mapToGlobal(QPointF())).x();
    const double unit = plot->plot().x.unit.perNatural;
    strip_->alignWith(
        StripAxis{{to.area.left() + offset, to.area.right() + offset}, {to.x.low / unit, to.x.high / unit}});
}

bool InitialEditor::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Paint && isVisible())
        QMetaObject::invokeMethod(this, &InitialEditor::align, Qt::QueuedConnection);
    return false;
}

} // namespace frontlab::ui
