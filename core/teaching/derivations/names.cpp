#include "core/teaching/derivations/names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "core/base/decoding.hpp"
#include "core/base/suggestion.hpp"
#include "core/pipelines/basic_matrices.hpp"
#include "core/pipelines/files/formula_tokens.hpp"
#include "core/pipelines/files/pipeline_tree.hpp"
#include "core/teaching/derivations/keys.hpp"

namespace viewpipe {
namespace {

// In steps of Formula::evaluate(). The library's dearest derivation takes a fifth of it.
constexpr long long dearest_derivation = 2'000'000;
constexpr std::size_t most_part_names = 200;

Syntax formula_of(const TomlValue& entry, std::string_view key, Faults& faults) {
  return parse_formula(entry.kind == TomlValue::Kind::table ? faults.reader().required(entry, key) : entry, faults);
}

bool is_coordinate(std::string_view name) {
  return name[0] >= 'w' && name[0] <= 'z' && (name.size() == 1 || name[1] == '\'');
}

}  // namespace

DerivationNames::DerivationNames(const PipelineSource& source, const Variant& variant, const Stage& stage,
                                 std::span<const Quantities> samples, Derivation& derivation, Faults& faults)
    : source_(source),
      stage_(stage),
      derivation_(derivation),
      faults_(faults),
      scope_(source, variant, samples, faults) {
  for (const Quantities& sample : samples) {
    inputs_.emplace_back(sample.begin(), sample.end());
    inputs_.back().push_back(0);
  }
  scope_.define_all();
  scope_.set_outer_names([this](const std::string& name, Spot spot) { return look_up(name, spot); });
}

bool DerivationNames::agree(const FormulaVector& a, const FormulaVector& b) const {
  if (a.size() != b.size()) return false;
  for (const std::vector<double>& inputs : inputs_) {
    for (std::size_t i = 0; i < a.size(); ++i) {
      const double one = a[i].evaluate(inputs), other = b[i].evaluate(inputs);
      if (one != other && !(std::abs(one - other) <= 1e-11)) return false;
    }
  }
  return true;
}

bool DerivationNames::is_fixed(const FormulaVector& value) const {
  return std::all_of(value.begin(), value.end(), [&](const Formula& part) {
    const double first = part.evaluate(inputs_[0]);
    return slots_read_by(part) == 0 && std::isfinite(first) && agree({part}, {first});
  });
}

std::optional<FormulaValue> DerivationNames::in_own_letter(const FormulaValue& value, Role role,
                                                           bool or_opposite) const {
  // That the file has a letter for −1 does not make every −1 that letter.
  if (is_fixed(value.parts)) return std::nullopt;
  std::optional<FormulaValue> found;
  for (const bool negated : {false, true}) {
    if (found || (negated && !or_opposite)) break;
    for (const auto& [name, own] : scope_.own_values()) {
      const Symbol* symbol = whole_symbol(own.parts);
      const FormulaVector parts = negated ? -own.parts : own.parts;
      // In a canonical frustum, the near plane's z is also the window's left edge.
      if (symbol != nullptr && (!found || symbol->role == role) && agree(parts, value.parts))
        found = {parts, value.in_degrees};
    }
  }
  return found;
}

FormulaValue DerivationNames::as_given(FormulaValue value) const {
  // A sign that is worked out can then be folded away, and be a condition.
  const bool is_named = value.parts[0].kind() == Formula::Kind::symbol && !value.parts[0].symbol().is_dot_product;
  if (!value.is_vector() && !is_named && is_fixed(value.parts)) {
    const double number = value.parts[0].evaluate(inputs_[0]);
    value.parts[0] = std::abs(number - std::round(number)) < 1e-11 ? std::round(number) + 0.0 : number;
  }
  return value;
}

std::optional<FormulaValue> DerivationNames::of_stage(const std::string& name) const {
  if (name == "tau") return FormulaValue{{Formula::input(curve_slot)}};
  if (name == "axis_u" || name == "axis_v" || name == "axis_w")
    return FormulaValue{scope_.own_vector(std::string_view(name).substr(name.size() - 1))};
  const std::optional<std::pair<int, int>> place = entry_named(name, stage_.matrix.rows(), stage_.matrix.columns());
  if (!place) return std::nullopt;
  return FormulaValue{{stage_.matrix(place->first, place->second)}};
}

std::optional<FormulaValue> DerivationNames::known(const std::string& name, Spot spot) {
  const NamedValues& camera = scope_.values_of_camera();
  if (author != Author::file) {
    if (const auto pending = pending_.find(name); pending != pending_.end()) {
      if (!pending->second.is_open) return define(name, pending->second);
      faults_.add(spot, fmt::format("{} is defined in terms of itself.", name));
      return FormulaValue{};
    }
    if (const auto found = values_.find(name); found != values_.end()) return found->second;
  }
  if (const auto own = scope_.own_values().find(name);
      own != scope_.own_values().end() && author != Author::shared_part)
    return own->second;
  const bool is_explicit = name.starts_with("camera.");
  if (const auto found = camera.find(name.substr(name.find('.') + 1)); found != camera.end()) {
    const FormulaValue& usual = found->second;
    const Symbol* symbol = whole_symbol(usual.parts);
    return is_explicit || symbol == nullptr ? usual : in_own_letter(usual, symbol->role, true).value_or(usual);
  }
  return of_stage(name);
}

std::optional<FormulaValue> DerivationNames::look_up(const std::string& name, Spot spot) {
  if (std::optional<FormulaValue> found = known(name, spot)) return found;
  if (name == "pi" || (author != Author::shared_part && !source_.factors_of(name).empty())) return std::nullopt;
  // Slides write u.x as u_x.
  if (name.ends_with("_x") || name.ends_with("_y") || name.ends_with("_z")) {
    const std::optional<FormulaValue> stem = known(name.substr(0, name.size() - 2), spot);
    if (stem && stem->is_vector()) return FormulaValue{{stem->parts[name.back() - 'x']}};
  }
  std::vector<std::string_view> names = camera_names();
  for (const NamedValues* table : {&std::as_const(values_), &scope_.own_values()}) {
    for (const auto& entry : *table) names.emplace_back(entry.first);
  }
  faults_.add(spot, fmt::format("there is no name '{}'.{}", printable_text(name, 40),
                                name.size() > 1 ? suggestion(name, names) : ""));
  return FormulaValue{};
}

FormulaValue DerivationNames::value(const Syntax& syntax) {
  FormulaValue result = scope_.value(syntax);
  for (const Formula& part : result.parts) charge(part, 1, syntax.spot);
  if (faults_.any()) return {};
  for (Formula& part : result.parts) part = folded(part);
  return result;
}

Formula DerivationNames::number(const Syntax& syntax) {
  const FormulaValue result = value(syntax).plain();
  if (result.is_vector()) faults_.add(syntax.spot, "this is a vector, and a number is needed here.");
  return result.parts[0];
}

void DerivationNames::charge(const Formula& formula, int times, Spot spot) {
  cost_ += static_cast<long long>(formula.cost()) * times;
  if (cost_ > dearest_derivation) faults_.add(spot, "this derivation takes too many steps to work out.");
}

bool DerivationNames::applies(const TomlValue& table) {
  const TomlValue* when = table.find("when");
  return when == nullptr || holds(parse_formula(*when, faults_));
}

std::optional<int> DerivationNames::variable(const std::string& name) const {
  const auto found = variables_.find(formula_name(name));
  return found != variables_.end() ? std::optional(found->second) : std::nullopt;
}

const std::string* DerivationNames::word(const std::string& name) const {
  const auto found = words_.find(name);
  return found != words_.end() ? &found->second : nullptr;
}

Symbol DerivationNames::symbol_for(const std::string& name, const TomlValue& entry, const FormulaValue& value) {
  Symbol symbol{.name = words_at(entry.find("label"), faults_, 40), .components = value.parts};
  symbol.is_angle = value.in_degrees;
  if (const TomlValue* colour = entry.find("colour")) symbol.role = role_named(*colour, faults_);
  if (const auto letter = letters_.find(name); letter != letters_.end()) symbol.name = letter->second;
  if (symbol.name.empty()) symbol.name = label_for(name);
  // One letter never stands for two things.
  const auto has_it = [&](const auto& own) { return !own.second.is_inline && own.second.label == symbol.name; };
  if (!is_coordinate(name) && std::any_of(source_.symbols.begin(), source_.symbols.end(), has_it))
    symbol.name.insert(std::min(symbol.name.find('_'), symbol.name.size()), "′");
  return symbol;
}

FormulaValue DerivationNames::define_variable(const std::string& name, const Pending& pending, Symbol symbol,
                                              const FormulaValue& solution) {
  const TomlValue& entry = *pending.entry;
  Variable variable{.solution = solution.plain().parts,
                    .caption = words_at(entry.find("means"), faults_, 40),
                    .is_free = pending.table == Table::sliders};
  if (const TomlValue* start = entry.find("start")) variable.start = number(*start);
  if (variable.is_free || entry.find("from") != nullptr || entry.find("to") != nullptr) {
    TomlReader& reader = faults_.reader();
    variable.range = {number(reader.required(entry, "from")), number(reader.required(entry, "to"))};
  }
  if (variable.is_free && solution.is_vector()) faults_.add(entry, "a slider is one number.");
  variable.slot = static_cast<int>(inputs_[0].size());
  if (variable.slot - first_variable_slot + std::ssize(variable.solution) > most_variable_slots)
    faults_.add(entry, fmt::format("a derivation may have up to {} unknown numbers.", most_variable_slots));
  if (faults_.any()) return {};
  symbol.components.clear();
  symbol.is_angle = false;
  for (const Formula& part : variable.solution) {
    symbol.components.push_back(Formula::input(static_cast<int>(inputs_[0].size())));
    for (std::vector<double>& inputs : inputs_) inputs.push_back(part.evaluate(inputs));
  }
  if (entry.find("colour") == nullptr) symbol.role = variable.is_free ? Role::accent : Role::traced;
  variable.symbol = named(std::move(symbol));
  variables_[name] = static_cast<int>(derivation_.variables.size());
  derivation_.variables.push_back(variable);
  return {variable.symbol};
}

FormulaValue DerivationNames::define(const std::string& name, Pending& pending) {
  const TomlValue& entry = *pending.entry;
  pending.is_open = true;
  const auto set = settings_.find(name);
  const std::string_view key = pending.table == Table::sliders ? "value" : "is";
  FormulaValue result = set != settings_.end() ? set->second : value(formula_of(entry, key, faults_));
  if (faults_.any()) return {};
  if (pending.table == Table::given || pending.table == Table::let) {
    result = as_given(result);
  } else {
    Symbol symbol = symbol_for(name, entry, result);
    const bool is_plain = std::all_of(result.parts.begin(), result.parts.end(),
                                      [](const Formula& part) { return slots_read_by(part) == 0; });
    const bool may_borrow = !letters_.contains(name) && !is_coordinate(name) && pending.table != Table::sliders &&
                            (pending.table == Table::symbols || !result.is_vector());
    const std::optional<FormulaValue> own = may_borrow ? in_own_letter(result, symbol.role, false) : std::nullopt;
    if (own) symbol.name = own->parts[0].symbol().name;
    if (pending.table != Table::symbols) {
      result = define_variable(name, pending, symbol, result);
    } else {
      // The pipeline's colour for a letter comes before the derivation's.
      const bool keeps_own =
          own && is_plain && (own->parts[0].symbol().role != Role::plain || symbol.role == Role::plain);
      result = keeps_own ? *own : FormulaValue{named(symbol), result.in_degrees};
    }
  }
  values_[name] = result;
  pending_.erase(name);
  return values_[name];
}

void DerivationNames::take_settings(const TomlValue& part, const TomlValue& use) {
  std::vector<std::string> names;
  for (const std::string_view table : {"given", "symbols", "unknowns", "sliders"}) {
    for (const TomlValue& entry : entries_under(part, table)) names.push_back(formula_name(entry.key));
  }
  const auto checked_name = [&](const TomlValue& entry) {
    std::string name = formula_name(entry.key);
    if (std::find(names.begin(), names.end(), name) == names.end()) {
      faults_.add(entry, fmt::format("this derivation has no '{}'. It has: {}.", printable_text(entry.key, 40),
                                     printable_text(fmt::to_string(fmt::join(names, ", ")), 200)));
    }
    return name;
  };
  settings_.clear();
  for (const TomlValue& entry : use.items) {
    if (entry.key == "use" || entry.key == "when") continue;
    if (entry.key == "letters") {
      for (const TomlValue& letter : entry.items) letters_[checked_name(letter)] = words_at(&letter, faults_, 40);
    } else if (entry.key == "words") {
      for (const TomlValue& word : entry.items) words_[word.key] = words_at(&word, faults_, 200);
    } else {
      settings_[checked_name(entry)] = value(parse_formula(entry, faults_));
    }
  }
}

void DerivationNames::enter_part(const TomlValue& part, const TomlValue& use, Author part_author) {
  take_settings(part, use);
  author = part_author;
  for (const TomlValue& word : entries_under(part, "words"))
    words_.try_emplace(word.key, words_at(&word, faults_, 200));
  constexpr std::array tables{"given", "let", "symbols", "unknowns", "sliders"};
  std::vector<std::string> order;
  for (std::size_t table = 0; table < tables.size(); ++table) {
    for (const TomlValue& entry : entries_under(part, tables.at(table))) {
      const std::string name = formula_name(entry.key);
      if (name.empty()) faults_.add(entry, fmt::format("'{}' cannot be a name.", printable_text(entry.key, 40)));
      if (order.size() == most_part_names)
        faults_.add(entry, fmt::format("a derivation may have up to {} names.", most_part_names));
      if (entry.kind == TomlValue::Kind::table) faults_.reader().table(entry, name_keys);
      if (faults_.any()) return;
      // What an earlier part was given holds for this one too.
      const bool is_given = static_cast<Table>(table) == Table::given;
      if (is_given && !givens_.insert(name).second && !settings_.contains(name)) continue;
      if (!is_given) givens_.erase(name);
      if (!pending_.try_emplace(name, Pending{&entry, static_cast<Table>(table)}).second)
        faults_.add(entry, fmt::format("the name '{}' is given twice.", name));
      order.push_back(name);
    }
  }
  for (const std::string& name : order) {
    const auto pending = pending_.find(name);
    if (pending != pending_.end() && !faults_.any()) define(name, pending->second);
  }
  pending_.clear();
}

}  // namespace viewpipe
