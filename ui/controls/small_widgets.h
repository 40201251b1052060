#pragma once

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QOperatingSystemVersion>
#include <QToolButton>

class QBoxLayout;

namespace frontlab::ui {

/// A label that never reads its text as markup. `role` selects its look in the style sheet.
QLabel* plainLabel(const QString& text, const char* role = "");
QToolButton* toolButton(const QString& name, const QString& text, const QString& tip);
QToolButton* closeButton(const QString& name, const QString& text);
/// A box that leaves Undo and Redo to the window while nothing is being typed in it, and Space too just after
/// Enter.
QLineEdit* textBox(const QString& name, const QString& accessibleName);
/// Changes a property by which the style sheet selects.
void restyle(QWidget& widget, const char* property, const QVariant& value);
/// A drop-down list that can be narrower than its longest entry.
QComboBox* choiceBox(const QString& name, const QString& accessibleName);
/// A tooltip that wraps, and shows the text as it is.
QString tooltip(const QString& text);
/// The text with its shortcuts, such as Ctrl+E, as they are written on the system.
QString withNativeKeys(QString text,
                       QOperatingSystemVersion::OSType system = QOperatingSystemVersion::currentType());

/// Two widgets side by side, of which the first stretches; or one above the other where they do not fit.
QWidget* wrappingRow(QWidget* first, QWidget* second);

/// A heading that shows and hides `body`. Both are added to the layout.
QToolButton* addFold(QBoxLayout& layout, const QString& name, const QString& heading, QWidget* body);

} // namespace frontlab::ui
