#include "ui/controls/typed_numbers.h"

#include "core/model/bad_input.h"
#include "core/model/settings.h"
#include "core/model/text.h"

#include <QLocale>
#include <QRegularExpression>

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

} // namespace

double typedNumber(const Key& key, const QString& word, const Settings& /*settings*/) {
    QString text = word.trimmed().replace(u'−', u'-');
    if (key.kind == Kind::Integer && QRegularExpression(R"(^\d{1,3}([,. ]\d{3})+$)").match(text).hasMatch())
        text.remove(QRegularExpression("[,. ]"));
    bool valid = false;
    const double number = text.replace(u',', u'.').toDouble(&valid);
    if (!valid)
        throw BadInput(key.name + " cannot be \"" + word.toStdString() + "\". Give " + expectedBy(key) + ".");
    return number;
}

Value typedValue(const Key& key, const QString& text, const Settings& settings) {
    bool whole = false;
    if (const std::int64_t number = text.toLongLong(&whole); whole && key.kind == Kind::Integer)
        return number;
    if (key.kind == Kind::Number || key.kind == Kind::Integer)
        return typedNumber(key, text, settings);
    if (key.kind == Kind::Numbers) {
        std::vector<double> numbers;
        for (const QString& word : numberWords(text))
            numbers.push_back(typedNumber(key, word, settings));
        return numbers;
    }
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
    if (const auto* table = std::get_if<MomentumTable>(&value))
        return QString("%1 rows").arg(table->p.size());
    if (const auto* numbers = std::get_if<std::vector<double>>(&value)) {
        for (const double number : *numbers)
            items << shownNumber(number);
        return items.join(", ");
    }
    return QString::fromStdString(valueText(value));
}

} // namespace frontlab::ui
