#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace viewpipe {

/// Why some input was refused, as a sentence for the user.
struct Error {
  std::string message;
};

/// Sentences for the user about input that was taken, where they may have meant something else.
using Notes = std::vector<std::string>;

/// A value, or the reason that there is none. The core reports bad input this way and never throws for it.
template <typename Value, typename Failure = Error>
class [[nodiscard]] Result {
 public:
  Result(Value value) : content_(std::move(value)) {}
  Result(Failure failure) : content_(std::move(failure)) {}

  explicit operator bool() const { return content_.index() == 0; }
  const Value& operator*() const& { return std::get<0>(content_); }
  Value operator*() && { return std::get<0>(std::move(content_)); }
  const Value* operator->() const { return &std::get<0>(content_); }
  const Failure& error() const { return std::get<1>(content_); }

 private:
  std::variant<Value, Failure> content_;
};

}  // namespace viewpipe
