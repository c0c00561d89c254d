#pragma once

#include <functional>

#include "core/math/typed_angle.hpp"
#include "core/toml/toml.hpp"

namespace viewpipe {

/// Takes typed values out of a tree. After a bad value it keeps the first error as complaint() and goes on with
/// default values, so that a caller need check only once, at the end.
class TomlReader {
 public:
  explicit TomlReader(Notes* notes = nullptr) : notes_(notes) {}

  void complain(const TomlValue& about, const std::string& message);
  const std::optional<Error>& complaint() const { return complaint_; }
  /// Does nothing with an empty message.
  void note(const TomlValue& about, const std::string& message);
  /// What was read from a value, or a complaint and a default value.
  template <typename Value>
  Value taken(const TomlValue& from, Result<Value> read) {
    if (!read) complain(from, from.key + ": " + read.error().message);
    return read ? *std::move(read) : Value{};
  }

  bool flag(const TomlValue& value);
  std::string text(const TomlValue& value);
  /// Its index among the choices. A number may stand for its digits.
  int choice(const TomlValue& value, std::span<const std::string_view> choices);
  /// A string such as "1/3" counts too. It may be infinite, but is never NaN.
  double number(const TomlValue& value, std::optional<AngleUse> angle = {});
  double number(const TomlValue& value, double low, double high, std::optional<AngleUse> angle = {});
  /// A string, or every digit of a number.
  std::string number_text(const TomlValue& value);
  long long whole_number(const TomlValue& value, long long low, long long high);
  /// `count` items, from an array or from a string such as "(1, 2)".
  std::vector<TomlValue> list(const TomlValue& value, int count);
  std::vector<double> numbers(const TomlValue& value, int count);
  std::span<const TomlValue> array(const TomlValue& value);
  /// A table's entries; none if it has a key that is not `known`. `home_of` may say where such a key belongs.
  std::span<const TomlValue> table(const TomlValue& value, std::span<const std::string_view> known,
                                   const std::function<std::string(std::string_view)>& home_of = {});
  /// The entry, or a complaint and an empty table.
  const TomlValue& required(const TomlValue& table, std::string_view key);
  /// Complains unless the file's `format` is one that this version reads. A file without one is in the first.
  void format(const TomlValue& root, int newest);

 private:
  Notes* notes_;
  std::optional<Error> complaint_;
  TomlValue nothing_;
};

}  // namespace viewpipe
