#include "core/pipelines/files/scope.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numbers>
#include <utility>

#include "core/base/decoding.hpp"
#include "core/pipelines/basic_matrices.hpp"
#include "core/pipelines/files/pipeline_tree.hpp"

namespace viewpipe {
namespace {

// In steps of Formula::evaluate(). The library's dearest chain takes a few thousand.
constexpr int dearest_formula = 20'000, dearest_chain = 100'000, dearest_symbols = 500'000;
constexpr int deepest_formula = 400;
constexpr const char* too_deep = "this is nested too deep, in brackets and symbols together.";
constexpr const char* too_dear =
    "this takes too many steps to work out. A symbol is worked out anew wherever it stands, so symbols that each use "
    "the last one twice soon take too many.";

bool follows_window(const Formula& formula) {
  if (formula.kind() == Formula::Kind::number || formula.kind() == Formula::Kind::input) return false;
  if (formula.kind() != Formula::Kind::symbol) return follows_window(formula.left()) || follows_window(formula.right());
  const Formula& definition = formula.symbol().components[0];
  const bool is_fov = definition.kind() == Formula::Kind::input && (definition.component() == slot(Quantity::fov, 0) ||
                                                                    definition.component() == slot(Quantity::hfov, 0));
  return is_fov || formula.symbol().role == Role::window;
}

// A vector's components are too long to print, so its formula is shown as it was typed.
std::string as_typed(const TomlValue& formula) {
  std::vector<std::string> items;
  items.reserve(formula.items.size());
  for (const TomlValue& item : formula.items) items.push_back(as_typed(item));
  if (formula.kind == TomlValue::Kind::array) return fmt::format("({})", fmt::join(items, ", "));
  std::string text;
  for (const char c :
       formula.kind == TomlValue::Kind::text ? printable_text(formula.text, 60) : fmt::format("{}", formula.number)) {
    if (c != '$' && c != '{' && c != '}' && c != '\\') text += c == '-' ? "−" : std::string(1, c);
  }
  for (std::size_t at = 0; (at = text.find("camera.")) != std::string::npos;) text.erase(at, 7);
  return text;
}

}  // namespace

Scope::Scope(const PipelineSource& source, const Variant& variant, std::span<const Quantities> samples, Faults& faults)
    : source_(source),
      variant_(variant),
      samples_(samples),
      faults_(faults),
      camera_(camera_values(variant, source.focal_symbol)) {
  for (int i = 0; const Slider& slider : source.sliders)
    own_[slider.name] = {{named(slider.label, input(Quantity::sliders, i++), Role::accent)}};
}

FormulaValue Scope::taken(Result<FormulaValue> result, Spot spot) {
  if (result) return *std::move(result);
  faults_.add(spot, result.error().message);
  return {};
}

FormulaValue Scope::value(const Syntax& syntax) {
  if (depth_ >= deepest_formula) faults_.add(syntax.spot, too_deep);
  if (faults_.any()) return {};
  ++depth_;
  FormulaValue result = unchecked_value(syntax);
  --depth_;
  for (const Formula& part : result.parts) {
    if (part.cost() > dearest_formula) faults_.add(syntax.spot, too_dear);
    if (part.depth() > deepest_formula) faults_.add(syntax.spot, too_deep);
  }
  return faults_.any() ? FormulaValue{} : result;
}

FormulaValue Scope::unchecked_value(const Syntax& syntax) {
  using Kind = Syntax::Kind;
  const std::string& text = syntax.text;
  const std::vector<Syntax>& items = syntax.items;
  if (syntax.kind == Kind::number) return {{syntax.number}};
  if (syntax.kind == Kind::name) return named_value(text, syntax.spot);
  if (syntax.kind == Kind::call && text == "if") {
    if (items.size() != 3)
      return taken(Error{"if takes a condition and two formulas: if(perspective, a, b)."}, syntax.spot);
    return value(items[holds(items[0]) ? 1 : 2]);
  }
  if (syntax.kind == Kind::list) {
    if (items.size() != 3 && items.size() != 4)
      return taken(Error{"a vector has three or four numbers. A number has a point, not a comma."}, syntax.spot);
    FormulaValue list{{}};
    for (const Syntax& item : items) list.parts.push_back(number(item));
    return list;
  }
  if (text == "and" || text == "or" || text == "not" || text == "≤")
    return taken(Error{fmt::format("'{}' gives no number.", text)}, syntax.spot);
  std::vector<FormulaValue> operands;
  operands.reserve(items.size());
  for (const Syntax& item : items) operands.push_back(value(item));
  if (syntax.kind == Kind::call) return taken(apply_function(text, operands), syntax.spot);
  if (syntax.kind == Kind::component) {
    const std::size_t index = text.size() == 1 ? std::string_view("xyzw").find(text) : std::string_view::npos;
    if (!operands[0].is_vector())
      return taken(Error{fmt::format("this is a number, so it has no .{}.", printable_text(text, 20))}, syntax.spot);
    if (index >= operands[0].parts.size()) return taken(Error{"a vector has .x, .y and .z."}, syntax.spot);
    return {{operands[0].parts[index]}};
  }
  if (operands.size() == 1) return {-operands[0].parts, operands[0].in_degrees};
  return taken(apply_sign(text, operands[0], operands[1]), syntax.spot);
}

FormulaValue Scope::named_value(const std::string& name, Spot spot) {
  if (outer_names_) {
    if (std::optional<FormulaValue> outer = outer_names_(name, spot)) return *std::move(outer);
  }
  if (name.starts_with("camera.")) return camera_.at(name.substr(name.find('.') + 1));
  if (const std::size_t axis = std::string_view("xyzw").find(name);
      names_point_ && open_.empty() && name.size() == 1 && axis < 4)
    return {{clip_point()[axis]}};
  if (const auto own = own_.find(name); own != own_.end()) return own->second;
  const auto of_camera = camera_.find(name);
  const bool defines_itself = !open_.empty() && open_.back() == name && of_camera != camera_.end();
  if (const auto symbol = source_.symbols.find(name); symbol != source_.symbols.end() && !defines_itself)
    return defined(name, symbol->second, spot);
  if (of_camera != camera_.end()) return of_camera->second;
  if (name == "pi") return {{std::numbers::pi}};
  const std::vector<std::string> factors = source_.factors_of(name);
  if (factors.empty())
    return taken(Error{fmt::format("{0} is a condition, not a number. Write if({0}, a, b).", name)}, spot);
  const FormulaValue first = named_value(factors[0], spot);
  return taken(apply_sign("*", first, named_value(factors[1], spot)), spot);
}

FormulaValue Scope::defined(const std::string& name, const SymbolSource& symbol, Spot spot) {
  if (const auto start = std::find(open_.begin(), open_.end(), name); start != open_.end()) {
    std::string advice;
    for (auto one = start; one != open_.end(); ++one) {
      if (camera_.contains(*one)) advice += fmt::format(" The camera's own {0} is camera.{0}.", *one);
    }
    const std::string circle = printable_text(fmt::format("{} → {}", fmt::join(start, open_.end(), " → "), name), 200);
    return taken(Error{fmt::format("these symbols go round in a circle: {}.{}", circle, printable_text(advice, 200))},
                 spot);
  }
  open_.push_back(name);
  const FormulaValue result = value(syntax(*symbol.formula));
  open_.pop_back();
  for (const Formula& part : result.parts) symbols_cost_ += part.cost();
  if (symbols_cost_ > dearest_symbols) faults_.add(*symbol.formula, too_dear);
  if (!symbol.part_labels.empty() && symbol.part_labels.size() != result.parts.size())
    faults_.add(*symbol.formula, "parts must have one label for each of the vector's numbers.");
  if (faults_.any()) return {};
  return own_[name] = symbol.is_inline ? result : as_symbol(symbol, result);
}

FormulaValue Scope::as_symbol(const SymbolSource& written, const FormulaValue& value) const {
  Symbol symbol{.name = written.label, .components = value.parts, .is_angle = value.in_degrees};
  const Symbol* whole = whole_symbol(value.parts);
  const bool renames = whole != nullptr && std::any_of(camera_.begin(), camera_.end(), [&](const auto& entry) {
                         return whole_symbol(entry.second.parts) == whole;
                       });
  // "n = near = 2" is worth reading, and "e = eye" must not list the eye a second time.
  if (renames && ((whole->role != Role::near_plane && whole->role != Role::far_plane) || whole->name == symbol.name)) {
    symbol.components = whole->components;
    symbol.role = whole->role;
    symbol.meaning =
        value.is_vector() && whole->meaning.empty() && whole->name != symbol.name ? whole->name : whole->meaning;
  } else if (value.is_vector()) {
    symbol.meaning = as_typed(*written.formula);
    // An axis that the file works out is the camera's. That is quicker, and lets `check` try the usual slips on it.
    for (const Quantity axis : {Quantity::u, Quantity::v, Quantity::w}) {
      if (same(value.parts, inputs(axis))) symbol.components = inputs(axis);
      if (same(value.parts, -inputs(axis))) symbol.components = -inputs(axis);
    }
  } else {
    symbol.role = role_for(value.parts[0]);
  }
  if (!written.meaning.empty()) symbol.meaning = written.meaning;
  symbol.role = written.role.value_or(symbol.role);
  symbol.component_names = written.part_labels;
  return {named(symbol), value.in_degrees};
}

Role Scope::role_for(const Formula& formula) const {
  for (const auto& [quantity, role] :
       {std::pair{Quantity::near_distance, Role::near_plane}, {Quantity::far_distance, Role::far_plane}}) {
    if (same({formula}, {input(quantity)}) || same({formula}, {-input(quantity)})) return role;
  }
  return follows_window(formula) ? Role::window : Role::plain;
}

bool Scope::same(const FormulaVector& a, const FormulaVector& b) const {
  if (a.size() != b.size()) return false;
  for (const Quantities& sample : samples_) {
    for (std::size_t i = 0; i < a.size(); ++i) {
      const double one = a[i].evaluate(sample), other = b[i].evaluate(sample);
      if (one != other && !(std::abs(one - other) <= 1e-11)) return false;
    }
  }
  return true;
}

Formula Scope::number(const Syntax& syntax) {
  const FormulaValue result = value(syntax).plain();
  if (result.is_vector())
    faults_.add(syntax.spot,
                "this is a vector, and a number is needed here. For one of its numbers, write .x, .y or .z.");
  return result.parts[0];
}

FormulaVector Scope::vector(const Syntax& syntax) {
  const FormulaValue result = value(syntax);
  if (result.parts.size() == 3) return result.parts;
  faults_.add(syntax.spot, "a vector of three numbers is needed here, such as -eye or (1, 1, -1).");
  return {0, 0, 0};
}

bool Scope::holds(const Syntax& syntax) {
  if (syntax.kind == Syntax::Kind::operation) {
    if (syntax.text == "not") return !holds(syntax.items[0]);
    if (syntax.text == "and") return holds(syntax.items[0]) && holds(syntax.items[1]);
    if (syntax.text == "or") return holds(syntax.items[0]) || holds(syntax.items[1]);
  }
  const std::optional<bool> answer =
      syntax.kind == Syntax::Kind::name ? condition_named(syntax.text, variant_) : std::nullopt;
  if (!answer && outer_names_) {
    const bool compares = syntax.kind == Syntax::Kind::operation && syntax.text == "≤";
    const Formula left = number(compares ? syntax.items[0] : syntax), right = compares ? number(syntax.items[1]) : 0;
    if (left.kind() == Formula::Kind::number && right.kind() == Formula::Kind::number)
      return compares ? left.number() <= right.number() : !left.is(0);
  }
  if (!answer)
    faults_.add(syntax.spot, fmt::format("a condition is needed here: {}, joined by and, or and not.",
                                         fmt::join(condition_names(), ", ")));
  return answer.value_or(false);
}

bool Scope::applies(const TomlValue& table) {
  const TomlValue* when = table.find("when");
  return when == nullptr || holds(syntax(*when));
}

const TomlValue& Scope::deciding(const TomlValue& table, std::span<const std::string_view> keys) {
  const TomlValue* found = &table;
  for (const TomlValue& one : tables_under(table, "case")) {
    const bool has_key =
        std::any_of(keys.begin(), keys.end(), [&](std::string_view key) { return one.find(key) != nullptr; });
    if (found == &table && has_key && applies(one)) found = &one;
  }
  return *found;
}

void Scope::define_all() {
  for (const auto& [name, symbol] : source_.symbols) named_value(name, {symbol.formula});
}

FormulaVector Scope::own_vector(std::string_view camera_name) const {
  const FormulaVector& usual = camera_.find(camera_name)->second.parts;
  for (const bool negated : {false, true}) {
    for (const auto& [name, own] : own_) {
      if (whole_symbol(own.parts) != nullptr && same(negated ? -own.parts : own.parts, usual)) return own.parts;
    }
  }
  return usual;
}

void Scope::charge(const Formula& formula, Spot spot) {
  chain_cost_ += std::min(formula.cost(), dearest_chain + 1);
  if (chain_cost_ > dearest_chain) faults_.add(spot, too_dear);
  chain_cost_ = std::min(chain_cost_, dearest_chain + 1);
}

}  // namespace viewpipe
