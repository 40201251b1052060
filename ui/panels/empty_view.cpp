#include "ui/panels/empty_view.h"

#include "ui/controls/small_widgets.h"

#include <QVBoxLayout>

namespace frontlab::ui {

EmptyView::EmptyView() : reason_(plainLabel({})), remedy_(toolButton("empty:remedy", {}, {})) {
    setObjectName("empty");
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    reason_->setObjectName("empty:reason");
    reason_->setWordWrap(true);
    reason_->setAlignment(Qt::AlignCenter);
    remedy_->setProperty("role", "primary");
    remedy_->setToolTip({});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(120, 20, 120, 20);
    layout->setSpacing(16);
    layout->addStretch(4);
    layout->addWidget(reason_);
    layout->addWidget(remedy_, 0, Qt::AlignHCenter);
    layout->addStretch(5);
    connect(remedy_, &QToolButton::clicked, this, &EmptyView::remedyChosen);
}

void EmptyView::explain(const QString& text, const QString& remedy) {
    reason_->setText(text);
    remedy_->setText(remedy);
    remedy_->setAccessibleName(remedy);
    remedy_->setVisible(!remedy.isEmpty());
}

} // namespace frontlab::ui
