#include "ui/controls/typed_numbers.h"

#include "core/base/bad_input.h"
#include "core/base/text.h"
#include "core/settings/units.h"

#include <QLocale>
#include <QRegularExpression>

#include <algorithm>

namespace frontlab::ui {
namespace {

QStringList numberWords(QString text) {
    text = text.remove(u'[').remove(u']').trimmed();
    if (text.contains(u';') || text.contains(u' '))
        return text.split(QRegularExpression(R"(\s*;\s*|\s*,\s+|\s+,?|,$)"), Qt::SkipEmptyParts);
    const bool oneDecimal =
        text.count(u',') == 1 && !text.contains(u'.') &&
        (text.startsWith("0,") || (QLocale().decimalPoint() == "," && !text.startsWith(u'-')));
    return oneDecimal ? QStringList{text} : text.split(u',', Qt::SkipEmptyParts);
}

/// In assignments such as left.beta=0,5, to the keys that hold one number.
QString withDecimalPoints(QString text) {
    for (const auto& match :
         QRegularExpression(R"(([\w.]+)=[-+]?\d*(,)\d+(?= |$))").globalMatch(QString(text)))
        if (keysMeantBy(match.captured(1).toStdString()).front()->kind == Kind::Number)
            text[match.capturedStart(2)] = u'.';
    return text;
}

QString shownNumber(double number) {
    // The shortest exact text would write 100000 as 1e+05.
    const bool whole = number == std::round(number) && std::abs(number) < 1e7;
    return whole ? QString::number(static_cast<int>(number)) : QString::fromStdString(exactText(number));
}

/// A plain number, or else the text for the key to read.
Value numberOrText(const Key& key, const QString& word) {
    QString text = word.trimmed();
    if (key.kind == Kind::Integer && QRegularExpression(R"(^\d{1,3}([,. ]\d{3})+$)").match(text).hasMatch())
        text.remove(QRegularExpression("[,. ]"));
    // A fraction is kept as it was typed.
    const auto number = text.contains(u'/') ? std::nullopt : realIn(text.toStdString());
    return number ? Value(*number) : Value(text.replace(u',', u'.').toStdString());
}

/// What follows the number that it starts with.
QString unitOf(const QString& item) {
    qsizetype end = std::min<qsizetype>(item.size(), 100);
    while (end > 0 && !realIn(item.left(end).toStdString()))
        --end;
    return item.mid(end).trimmed();
}

std::vector<std::string> listedQuantities(const QString& text) {
    QStringList items;
    for (const QString& word : numberWords(text)) {
        if (items.empty() || unitOf(word) != word)
            items << word;
        else
            items.back() += u' ' + word;
    }
    const bool shared =
        std::ranges::count(items, QString(), unitOf) + 1 == items.size() && !unitOf(items.back()).isEmpty();
    std::vector<std::string> texts;
    texts.reserve(items.size());
    for (QString item : items) {
        if (shared && unitOf(item).isEmpty())
            item += u' ' + unitOf(items.back());
        texts.push_back(item.replace(u',', u'.').toStdString());
    }
    return texts;
}

bool takesUnitOf(const Key& key, const QString& text) {
    try {
        return key.kind == Kind::Number &&
               quantityFor(key, QString(text).replace(u',', u'.').toStdString()).has_value();
    } catch (const BadInput&) {
        return false;
    }
}

} // namespace

double typedNumber(const Key& key, const QString& word, Settings settings) {
    const Value typed = numberOrText(key, word);
    if (const auto* plain = std::get_if<double>(&typed))
        return *plain;
    settings.set(key.name, typed);
    return key.kind == Kind::Numbers ? settings.get<std::vector<double>>(key.name).front()
                                     : settings.get<double>(key.name);
}

void setTyped(Settings& settings, const Key& key, const QString& text) {
    const Key* meant = &key;
    if (key.kind == Kind::Number && !takesUnitOf(key, text))
        for (const Key* other : alternativesOf(key))
            meant = takesUnitOf(*other, text) ? other : meant;
    settings.set(meant->name, typedValue(*meant, text));
}

Value typedValue(const Key& key, const QString& text) {
    bool whole = false;
    if (const std::int64_t number = text.toLongLong(&whole); whole && key.kind == Kind::Integer)
        return number;
    if (key.kind == Kind::Number || key.kind == Kind::Integer)
        return checkedFor(key, numberOrText(key, text));
    if (key.kind == Kind::Numbers)
        return checkedFor(key, listedQuantities(text));
    if (key.kind == Kind::Texts) {
        std::vector<std::string> items;
        for (const QString& item : text.split(u';', Qt::SkipEmptyParts))
            items.push_back(withDecimalPoints(item.trimmed()).toStdString());
        return items;
    }
    return text.toStdString();
}

QString shownValue(const Value& value) {
    QStringList items;
    if (const auto* number = std::get_if<double>(&value))
        return shownNumber(*number);
    if (const auto* text = std::get_if<std::string>(&value))
        return QString::fromStdString(*text);
    if (const auto* texts = std::get_if<std::vector<std::string>>(&value))
        return QString::fromStdString(joined(*texts, "; "));
    if (const auto* table = std::get_if<ColumnTable>(&value))
        return QString("%1 rows").arg(table->rows.size());
    if (const auto* numbers = std::get_if<std::vector<double>>(&value)) {
        for (const double number : *numbers)
            items << shownNumber(number);
        return items.join(", ");
    }
    return QString::fromStdString(valueText(value));
}

} // namespace frontlab::ui
