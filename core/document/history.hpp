#pragma once

#include <deque>
#include <utility>

namespace viewpipe {

/// Undo and redo for a plain value. Changes become one step when they are settled, so a whole drag is one step.
template <typename Value>
class History {
 public:
  explicit History(Value initial) : settled_(std::move(initial)) {}

  void settle(const Value& current) {
    if (current == settled_) return;
    past_.push_back(std::exchange(settled_, current));
    if (past_.size() > most_steps) past_.pop_front();
    future_.clear();
  }

  bool can_undo() const { return !past_.empty(); }
  bool can_redo() const { return !future_.empty(); }
  Value undo(const Value& current) { return step(current, past_, future_); }
  Value redo(const Value& current) { return step(current, future_, past_); }

 private:
  static constexpr std::size_t most_steps = 1000;

  Value step(const Value& current, std::deque<Value>& from, std::deque<Value>& to) {
    settle(current);
    if (from.empty()) return settled_;
    to.push_back(std::exchange(settled_, std::move(from.back())));
    from.pop_back();
    return settled_;
  }

  Value settled_;
  std::deque<Value> past_, future_;
};

}  // namespace viewpipe
