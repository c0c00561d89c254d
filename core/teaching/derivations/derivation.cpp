#include "core/teaching/derivations/derivation.hpp"

namespace viewpipe {
namespace {

using Operation = Formula::Kind;

bool is_number(const Formula& formula) { return formula.kind() == Operation::number; }

bool has_minus(const Formula& formula) {
  return formula.kind() == Operation::negation || (is_number(formula) && formula.number() < 0);
}

Formula opposite(const Formula& formula) {
  return formula.kind() == Operation::difference ? formula.right() - formula.left() : -formula;
}

Formula folded_sum(const Formula& a, Formula b, bool subtracts) {
  if (subtracts && has_minus(a) && has_minus(b) && !is_number(b)) return -b - -a;
  if (has_minus(b)) {
    b = -b;
    subtracts = !subtracts;
  }
  if (is_number(b)) {
    const double amount = subtracts ? -b.number() : b.number();
    if (is_number(a)) return a.number() + amount;
    // (n − ½) + ½ is n.
    if ((a.kind() == Operation::sum || a.kind() == Operation::difference) && is_number(a.right()))
      return folded_sum(a.left(), amount + (a.kind() == Operation::sum ? 1 : -1) * a.right().number(), false);
  }
  if (subtracts && a.is(0)) return opposite(b);
  return subtracts ? a - b : a + b;
}

Formula folded_product(const Formula& a, const Formula& b) {
  if (is_number(a) && is_number(b)) return a.number() * b.number();
  if (has_minus(a) || has_minus(b)) {
    const Formula size = folded_product(has_minus(a) ? -a : a, has_minus(b) ? -b : b);
    return has_minus(a) == has_minus(b) ? size : opposite(size);
  }
  return is_number(b) ? b * a : a * b;
}

Formula folded_quotient(const Formula& a, const Formula& b) {
  if (is_number(a) && is_number(b) && !b.is(0)) return a.number() / b.number();
  if (!has_minus(a) && !has_minus(b)) return a / b;
  const Formula size = folded_quotient(has_minus(a) ? -a : a, has_minus(b) ? -b : b);
  return has_minus(a) == has_minus(b) ? size : opposite(size);
}

}  // namespace

std::uint64_t slots_read_by(const Formula& formula) {
  switch (formula.kind()) {
    case Operation::number: return 0;
    case Operation::input:
      return formula.component() < curve_slot ? 0 : std::uint64_t{1} << (formula.component() - curve_slot);
    case Operation::symbol: return slots_read_by(formula.symbol().components[formula.component()]);
    default: return slots_read_by(formula.left()) | slots_read_by(formula.right());
  }
}

Formula folded(const Formula& formula) {
  if (is_number(formula) || formula.kind() == Operation::input || formula.kind() == Operation::symbol) return formula;
  const Formula left = folded(formula.left()), right = folded(formula.right());
  switch (formula.kind()) {
    case Operation::sum: return folded_sum(left, right, false);
    case Operation::difference: return folded_sum(left, right, true);
    case Operation::product: return folded_product(left, right);
    case Operation::quotient: return folded_quotient(left, right);
    case Operation::negation: return opposite(left);
    default: return {formula.kind(), left, right};
  }
}

}  // namespace viewpipe
