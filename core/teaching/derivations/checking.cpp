#include "core/teaching/derivations/checking.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/base/decoding.hpp"
#include "core/base/numbers.hpp"
#include "core/pipelines/probing/probes.hpp"
#include "core/teaching/derivations/attempt.hpp"
#include "core/teaching/derivations/landmarks.hpp"
#include "core/teaching/derivations/reader.hpp"
#include "core/typeset/equation.hpp"
#include "core/typeset/markup.hpp"

namespace viewpipe {
namespace {

bool are_equal_sides(double a, double b) { return std::abs(a - b) <= 1e-7 * std::max({1.0, std::abs(a), std::abs(b)}); }

std::string said_value(double value) { return std::isfinite(value) ? short_text(value) : "no number"; }

std::string said_term(const Term& term) { return printable_text(plain_text(markup_of(term.symbols)), 100); }

std::optional<std::string> falsehood_of(const Identity& identity, std::span<const double> inputs) {
  const Term& first = identity.sides.front();
  for (const Term& side : std::span(identity.sides).subspan(1)) {
    for (std::size_t i = 0; i < side.value.size(); ++i) {
      const double left = first.value[i].evaluate(inputs), right = side.value[i].evaluate(inputs);
      if (std::isfinite(left) && std::isfinite(right) && are_equal_sides(left, right)) continue;
      return fmt::format("line {}: {} = {} does not hold. For one camera, {} {} and {}.", identity.line,
                         said_term(first), said_term(side),
                         side.value.size() > 1 ? fmt::format("the sides have as their {}", "xyzw"[i]) : "the sides are",
                         said_value(left), said_value(right));
    }
  }
  return std::nullopt;
}

std::optional<std::string> wrong_entry(const Derivation& derivation, const Stage& stage,
                                       std::span<const double> inputs) {
  std::optional<std::string> found;
  derivation.matrix.each([&](int row, int column) {
    const double derived = derivation.matrix(row, column).formula.evaluate(inputs),
                 own = stage.matrix(row, column).evaluate(inputs);
    if (found || (std::isfinite(derived) && are_equal_sides(derived, own))) return;
    found =
        fmt::format("line {}: it gives another matrix. For one camera, it has {} as m_{}{}, where the stage has {}.",
                    derivation.line, said_value(derived), row == derivation.matrix.rows() - 1 ? 'w' : "xyz"[row],
                    column == derivation.matrix.columns() - 1 ? 'w' : "xyz"[column], said_value(own));
  });
  return found;
}

std::optional<std::string> falsehood_among(const Derivation& derivation, std::span<const double> inputs) {
  for (const DerivationStep& step : derivation.steps) {
    for (const std::vector<Identity>* list : {&step.equations, &step.algebra}) {
      for (const Identity& identity : *list) {
        if (auto falsehood = falsehood_of(identity, inputs)) return falsehood;
      }
    }
  }
  return std::nullopt;
}

// The file's derivation, or what is wrong with it, or neither.
struct Examined {
  std::optional<Derivation> derivation;
  std::optional<DerivationFault> fault;
};

Examined examine(const Pipeline& pipeline, const Variant& variant, const Chain& chain, int stage, bool for_rows) {
  using Kind = DerivationFault::Kind;
  const Stage& about = chain.stages.at(stage);
  const std::string lead = fmt::format("The derivation of {}, ", about.id);
  Result<std::optional<Derivation>> read = read_derivation(pipeline, variant, chain, stage, for_rows);
  if (!read) return {.fault = DerivationFault{Kind::unreadable, lead + read.error().message}};
  std::optional<Derivation> derivation = *std::move(read);
  if (!derivation) return {};
  for (const Probe& probe : probe_cameras(variant, pipeline.abilities, pipeline.controls.sliders)) {
    const std::optional<std::string> falsehood = first_falsehood(*derivation, about, probe.quantities);
    if (!falsehood) continue;
    // A file that changes the symbols of its base never claimed the base's derivations.
    if (derivation->is_inherited && !derivation->has_own_part) return {};
    if (derivation->has_own_part) return {.fault = DerivationFault{Kind::untrue, lead + *falsehood}};
    return {.fault =
                DerivationFault{Kind::misfit, fmt::format("The shared derivation that {} names is for another matrix, "
                                                          "so change or remove its derive key on {}",
                                                          about.id, *falsehood)}};
  }
  return {.derivation = std::move(derivation)};
}

std::vector<Variant> variants_taken(const Abilities& can) {
  std::vector<Variant> variants;
  if (can.perspective) variants.push_back({});
  if (can.infinite_far) variants.push_back({.infinite_far = true});
  if (can.parallel) variants.push_back({.projection = Projection::orthographic});
  if (can.oblique) variants.push_back({.projection = Projection::oblique});
  for (const auto& [member, is_taken] :
       {std::pair{&Variant::reversed_z, can.reversed_z}, {&Variant::given_by_fov, !can.fixed_window}}) {
    for (std::size_t i = 0, count = variants.size(); i < count && is_taken; ++i) {
      variants.push_back(variants[i]);
      variants.back().*member = true;
    }
  }
  for (bool Variant::*member : {&Variant::has_prp, &Variant::centred_square}) {
    if (variants.empty() || (member == &Variant::has_prp && !can.prp)) continue;
    variants.push_back(variants.front());
    variants.back().*member = true;
  }
  return variants;
}

}  // namespace

std::optional<std::string> first_falsehood(const Derivation& derivation, const Stage& stage,
                                           const Quantities& quantities) {
  const std::vector<double> solved = solved_inputs(derivation, quantities);
  std::optional<std::string> falsehood = falsehood_among(derivation, solved);
  if (!falsehood) falsehood = wrong_entry(derivation, stage, solved);
  for (const double end : {0.0, 1.0}) {
    Attempt moved;
    for (int i = 0; i < std::ssize(derivation.variables); ++i) {
      if (derivation.variables[i].is_free) moved[i] = end;
    }
    if (!falsehood && !moved.empty())
      falsehood = falsehood_among(derivation, solved_inputs(derivation, quantities, moved));
  }
  return falsehood;
}

DerivationReport check_derivations(const Pipeline& pipeline) {
  DerivationReport report;
  std::set<std::string> seen, faulty;
  for (const Variant& variant : variants_taken(pipeline.abilities)) {
    const Chain chain = pipeline.build(variant);
    for (int stage = 0; stage < chain.stage_count(); ++stage) {
      const std::string& id = chain.stages[stage].id;
      if (faulty.contains(id)) continue;
      const Examined found = examine(pipeline, variant, chain, stage, false);
      if (found.fault) {
        faulty.insert(id);
        report.faults.push_back(*found.fault);
      }
      if (!found.derivation || !seen.insert(id).second) continue;
      ++report.stages;
      for (const DerivationStep& step : found.derivation->steps)
        report.equations += static_cast<int>(step.equations.size() + step.algebra.size());
    }
  }
  return report;
}

StageDerivation derivation_for(const Evaluation& evaluation, int stage, bool for_rows) {
  Examined found = examine(*evaluation.pipeline, evaluation.variant, *evaluation.chain, stage, for_rows);
  if (found.derivation) return {*std::move(found.derivation)};
  return {landmark_derivation(evaluation, stage, for_rows), found.fault};
}

}  // namespace viewpipe
