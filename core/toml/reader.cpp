#include "core/toml/reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/base/decoding.hpp"
#include "core/base/numbers.hpp"
#include "core/base/suggestion.hpp"
#include "core/math/expression.hpp"

namespace viewpipe {

void TomlReader::complain(const TomlValue& about, const std::string& message) {
  if (!complaint_) complaint_ = Error{fmt::format("line {}: {}", about.line, message)};
}

void TomlReader::note(const TomlValue& about, const std::string& message) {
  if (notes_ != nullptr && !message.empty()) notes_->push_back(fmt::format("line {}: {}", about.line, message));
}

bool TomlReader::flag(const TomlValue& value) {
  constexpr std::array<std::string_view, 6> words{"false", "true", "no", "yes", "off", "on"};
  if (const std::optional<int> word = find_meant(value.text, words)) return *word % 2 == 1;
  if (value.kind != TomlValue::Kind::flag) complain(value, value.key + " must be true or false.");
  return value.number != 0;
}

std::string TomlReader::text(const TomlValue& value) {
  if (value.kind != TomlValue::Kind::text) complain(value, value.key + " must be text in quotation marks.");
  return value.text;
}

int TomlReader::choice(const TomlValue& value, std::span<const std::string_view> choices) {
  const std::string given = value.kind == TomlValue::Kind::number ? fmt::format("{}", value.number) : text(value);
  if (const std::optional<int> meant = find_meant(given, choices)) return *meant;
  complain(value, fmt::format("{} is '{}', which is not one of {}.{}", value.key, printable_text(given, 40),
                              fmt::join(choices, ", "), suggestion(given, choices)));
  return 0;
}

std::string TomlReader::number_text(const TomlValue& value) {
  if (value.kind == TomlValue::Kind::text) return value.text;
  if (value.kind == TomlValue::Kind::number && !std::isnan(value.number)) return full_text(value.number);
  complain(value, value.key + " must be a number.");
  return "0";
}

double TomlReader::number(const TomlValue& value, std::optional<AngleUse> angle) {
  const std::string typed = number_text(value);
  if (!angle) return taken(value, read_number(typed));
  const TypedNumber read = taken(value, read_angle(typed, *angle));
  if (!read.doubt.empty()) note(value, value.key + ": " + read.doubt);
  return read.value;
}

double TomlReader::number(const TomlValue& value, double low, double high, std::optional<AngleUse> angle) {
  const double given = number(value, angle);
  if (given < low || given > high) {
    complain(
        value,
        fmt::format("{} must be from {} to {}.{}", value.key, short_text(low), short_text(high),
                    angle == AngleUse::turn_in_radians ? " It is in radians, unless it is written as \"30°\"." : ""));
  }
  return std::clamp(given, low, high);
}

long long TomlReader::whole_number(const TomlValue& value, long long low, long long high) {
  const double given = number(value, static_cast<double>(low), static_cast<double>(high));
  if (given != std::floor(given)) complain(value, value.key + " must be a whole number.");
  return static_cast<long long>(given);
}

std::vector<TomlValue> TomlReader::list(const TomlValue& value, int count) {
  std::vector<TomlValue> items = value.kind == TomlValue::Kind::array ? value.items : std::vector{value};
  if (items.size() == 1 && items[0].kind == TomlValue::Kind::text) {
    const TomlValue typed = items[0];
    items.clear();
    for (const std::string_view item : list_items(typed.text))
      items.push_back({.kind = TomlValue::Kind::text, .key = value.key, .line = value.line, .text = std::string(item)});
  }
  if (std::ssize(items) == count) return items;
  complain(value, fmt::format("{} takes {} numbers in square brackets, and has {}.", value.key, count, items.size()));
  return std::vector(count, TomlValue{.kind = TomlValue::Kind::number});
}

std::vector<double> TomlReader::numbers(const TomlValue& value, int count) {
  if (count == 1) return {number(value)};
  std::vector<double> given;
  for (const TomlValue& item : list(value, count)) given.push_back(number(item));
  return given;
}

std::span<const TomlValue> TomlReader::array(const TomlValue& value) {
  if (value.kind == TomlValue::Kind::array && !value.items.empty()) return value.items;
  complain(value, value.key + " must be a list of at least one item.");
  return {};
}

std::span<const TomlValue> TomlReader::table(const TomlValue& value, std::span<const std::string_view> known,
                                             const std::function<std::string(std::string_view)>& home_of) {
  if (value.kind != TomlValue::Kind::table) {
    complain(value, fmt::format("{0} must be a table, such as [{0}].", value.key));
    return {};
  }
  for (const TomlValue& entry : value.items) {
    if (value.find(entry.key) != &entry) {
      complain(entry, fmt::format("{} is given twice, in two spellings.", printable_text(entry.key, 40)));
      return {};
    }
    if (std::find(known.begin(), known.end(), entry.key) != known.end()) continue;
    const std::string home = home_of ? home_of(entry.key) : "";
    const std::string guess = suggestion(entry.key, known);
    complain(entry, fmt::format("there is no key '{}'{}.{}", printable_text(entry.key, 40),
                                value.key.empty() ? " at the top" : " in [" + value.key + "]",
                                !home.empty()    ? " It belongs " + home + "."
                                : !guess.empty() ? guess
                                                 : fmt::format(" The keys are {}.", fmt::join(known, ", "))));
    return {};
  }
  return value.items;
}

const TomlValue& TomlReader::required(const TomlValue& table, std::string_view key) {
  if (const TomlValue* entry = table.find(key)) return *entry;
  complain(table, fmt::format("{} needs the key '{}'.", table.key.empty() ? "the file" : "this " + table.key, key));
  return nothing_;
}

void TomlReader::format(const TomlValue& root, int newest) {
  if (root.items.empty()) complain(root, "the file is empty.");
  const TomlValue* format = root.find("format");
  if (format == nullptr) return;
  const long long version = whole_number(*format, 1, 1'000'000'000);
  if (version <= newest) return;
  complain(*format, fmt::format("this is in format {}, from a newer viewpipe; this one reads up to format {}. Update "
                                "viewpipe to open it.",
                                version, newest));
}

}  // namespace viewpipe
