#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/diagnose/check/hypotheses.hpp"
#include "core/pipelines/chain_check.hpp"

namespace viewpipe {
namespace {

using FactorSpans = std::vector<FactorSpan>;

class MatrixHypotheses {
 public:
  MatrixHypotheses(const Evaluation& evaluation, const Target& target)
      : evaluation_(evaluation), chain_(*evaluation.chain), target_(target) {
    for (int i = 0; i < chain_.stage_count(); ++i) {
      if (auto span = target.span_of(chain_, i, i)) stages_.push_back(*span);
    }
    int from = target.first_stage;
    for (const std::optional<int> space : shared_spaces(chain_)) {
      const int to = std::min(space.value_or(from), target.last_stage + 1);
      if (auto span = target.span_of(chain_, from, to - 1)) stage_groups_.push_back(*span);
      from = std::max(from, to);
    }
  }

  std::vector<MistakeHypothesis> all() && {
    add_transposes_and_inverses();
    add_orders();
    add_other_conventions();
    add_flips();
    add_half_pixels();
    return std::move(hypotheses_);
  }

 private:
  bool is_whole(const FactorSpan& span) const { return span.first == 0 && span.last == target_.factor_count() - 1; }

  FactorSpans factors_in(const FactorSpan& stage) const {
    FactorSpans spans;
    for (int i = stage.first; i <= stage.last; ++i) spans.push_back({i, i, target_.factors[i].label});
    return spans;
  }

  void add_edit(Finding finding, FactorEdit edit) {
    hypotheses_.push_back({std::move(finding), [edit](MatrixRecipe& recipe) { recipe.edits.push_back(edit); }, false});
  }

  void add_transposes_and_inverses() {
    const bool row_vectors = evaluation_.pipeline->conventions.row_vectors;
    hypotheses_.push_back(
        {{Mistake::transposed, "Rows and columns are exchanged.",
          row_vectors
              ? "That is right for row vectors, as this API’s documents write them. For column vectors, transpose it."
              : "Transpose it, unless your program prints columns or uses row vectors. GLM indexes m[column][row]."},
         [](MatrixRecipe& recipe) { recipe.transposed = true; },
         false});
    hypotheses_.push_back(
        {{Mistake::inverse, "This is the inverse: it takes points back the way that they should go.",
          "Invert it: a translation changes its sign, a scale becomes its reciprocal, and a rotation is transposed."},
         [](MatrixRecipe& recipe) { recipe.inverted = true; },
         false});
    FactorSpans parts = stages_;
    parts.insert(parts.end(), stage_groups_.begin(), stage_groups_.end());
    for (const FactorSpan& stage : stages_) {
      if (stage.first == stage.last) continue;
      for (const FactorSpan& factor : factors_in(stage))
        parts.push_back({factor.first, factor.last, factor.label + " in " + stage.label});
    }
    for (const FactorSpan& part : parts) {
      if (is_whole(part)) continue;
      add_edit({Mistake::transposed, fmt::format("One factor has its rows and columns exchanged: {}.", part.label),
                "Transpose that factor before you multiply."},
               {FactorEdit::Kind::transpose, part.first, part.last});
      add_edit(
          {Mistake::inverse, fmt::format("One factor is inverted: {}.", part.label),
           "Invert that factor. A translation’s inverse has the opposite sign, and a rotation’s is its transpose."},
          {FactorEdit::Kind::invert, part.first, part.last});
    }
  }

  // `parts` are adjacent, and `acting` is the wrong order in which they are applied.
  void add_order(const FactorSpans& parts, const std::vector<int>& acting) {
    std::vector<int> order(target_.factors.size());
    std::iota(order.begin(), order.end(), 0);
    std::string wrong, right;
    int next = parts.front().first;
    const auto prepend = [](std::string& product, const FactorSpan& part) {
      product.insert(0, (part.is_product ? "(" + part.label + ")" : part.label) + (product.empty() ? "" : " · "));
    };
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const FactorSpan& part = parts[acting[i]];
      for (int factor = part.first; factor <= part.last; ++factor) order[next++] = factor;
      prepend(wrong, part);
      prepend(right, parts[i]);
    }
    hypotheses_.push_back({{Mistake::reversed_order, fmt::format("The factors are multiplied as {}.", wrong),
                            fmt::format("The one on the right acts first: write {}.", right)},
                           [order](MatrixRecipe& recipe) { recipe.order = order; },
                           false});
  }

  void add_reversal(const FactorSpans& parts) {
    std::vector<int> acting(parts.size());
    std::iota(acting.rbegin(), acting.rend(), 0);
    if (parts.size() > 1) add_order(parts, acting);
  }

  // Few parts are tried in every order, and many are reversed or have two neighbours exchanged.
  void add_orders_of(const FactorSpans& parts) {
    add_reversal(parts);
    for (std::size_t i = 0; i + 1 < parts.size() && parts.size() > 2; ++i) add_reversal({parts[i], parts[i + 1]});
    if (parts.size() == 3) {
      add_order(parts, {1, 2, 0});
      add_order(parts, {2, 0, 1});
    }
    if (parts.size() == 4) add_reversal({parts[0], parts[1], parts[2]});
  }

  void add_orders() {
    add_orders_of(stages_);
    add_orders_of(stage_groups_);
    for (const FactorSpan& group : stage_groups_) {
      FactorSpans inside;
      std::copy_if(stages_.begin(), stages_.end(), std::back_inserter(inside),
                   [&](const FactorSpan& stage) { return stage.first >= group.first && stage.last <= group.last; });
      add_reversal(inside);
    }
    for (const FactorSpan& stage : stages_) add_orders_of(factors_in(stage));
    add_reversal(factors_in({0, target_.factor_count() - 1}));
  }

  void add_substitution(const FactorSpan& span, const Chain& other, int first, int last, const Finding& finding) {
    add_substitution(span, factors_of(other, first, last, evaluation_.quantities), finding);
  }

  void add_substitution(const FactorSpan& span, std::vector<Factor> factors, const Finding& finding) {
    const auto substitution = std::make_shared<const Substitution>(Substitution{span, std::move(factors)});
    Finding placed = finding;
    placed.sentence.insert(0, is_whole(span) ? "It" : span.label);
    if (!substitution->factors.empty())
      hypotheses_.push_back({placed, [substitution](MatrixRecipe& recipe) { recipe.substitution = substitution; }});
  }

  // Substitutes the other pipeline's stage with the same id, or its stages between the same two shared spaces.
  void add_substitutions_from(const Result<Chain>& built, const Finding& finding, bool pose_only = false) {
    if (!built) return;
    const Chain& other = *built;
    const auto rotates = [](const Stage& stage) {
      return stage.path.size() == 1 && stage.path[0].motion == Motion::rotation;
    };
    for (int ours = target_.first_stage; ours <= target_.last_stage; ++ours) {
      const std::optional<FactorSpan> span = target_.span_of(chain_, ours, ours);
      for (int theirs = 0; span && theirs < other.stage_count(); ++theirs) {
        const Stage &a = chain_.stages[ours], &b = other.stages[theirs];
        if ((a.id == b.id && !pose_only) || (rotates(a) && rotates(b)))
          add_substitution(*span, other, theirs, theirs, finding);
        // A view matrix has a rotation inside it.
        for (const LegRule& leg : b.path) {
          if (rotates(a) && b.space.role == SpaceRole::camera && leg.motion == Motion::rotation && leg.matrix)
            add_substitution(*span, {{*leg.matrix, ours, a.label}}, finding);
        }
      }
    }
    const auto ours = shared_spaces(chain_), theirs = shared_spaces(other);
    for (std::size_t length = 1; length < ours.size(); ++length) {
      for (std::size_t from = 0, to = length; to < (pose_only ? 2 : ours.size()); ++from, ++to) {
        if (!ours.at(from) || !ours.at(to) || !theirs.at(from) || !theirs.at(to)) continue;
        if (const auto span = target_.span_of(chain_, *ours.at(from), *ours.at(to) - 1))
          add_substitution(*span, other, *theirs.at(from), *theirs.at(to) - 1, finding);
      }
    }
  }

  static std::string described(const Pipeline& pipeline) {
    // Only the APIs' summaries are lists of conventions.
    if (!pipeline.abilities.reversed_z) return pipeline.title;
    return fmt::format("{} ({}{})", pipeline.title, static_cast<char>(pipeline.summary[0] | ' '),
                       pipeline.summary.substr(1));
  }

  void add_other_conventions() {
    const Pipeline& own = *evaluation_.pipeline;
    if (evaluation_.setup.camera.pose == PoseForm::plane) return;
    Variant variant = evaluation_.variant;
    variant.model_order.reset();
    if (own.abilities.reversed_z) {
      variant.reversed_z = !variant.reversed_z;
      const Result<Chain> other = build_chain(own, variant);
      add_substitutions_from(other,
                             {Mistake::other_convention,
                              variant.reversed_z ? " is made for reversed Z, which this camera does not use."
                                                 : " is made for ordinary depth, but this camera uses reversed Z.",
                              "Exchange near and far in the third row, or change the camera’s reversed Z."});
      // With far at infinity, exchanging the two is a limit that only these formulas have.
      if (variant.infinite_far) {
        add_substitutions_from(other, {Mistake::near_far_swapped, " gives near the depth of far, and far that of near.",
                                       "Exchange the two depths, or change the camera’s reversed Z."});
      }
    }
    // Where several have the same matrix the first is named, and students know the APIs best.
    std::vector<const Pipeline*> others;
    for (const Pipeline& pipeline : all_pipelines()) others.push_back(&pipeline);
    std::stable_partition(others.begin(), others.end(), [](const Pipeline* p) { return p->abilities.reversed_z; });
    for (const Pipeline* other : others) {
      const Abilities& can = other->abilities;
      if (other == &own) continue;
      // A pipeline that lacks this projection can still supply its view matrix.
      const bool pose_only = (!variant.perspective() && !can.parallel) || (variant.infinite_far && !can.infinite_far);
      variant.reversed_z = evaluation_.variant.reversed_z && can.reversed_z;
      add_substitutions_from(
          build_chain(*other, pose_only ? Variant{.has_prp = variant.has_prp} : variant),
          {Mistake::other_convention, fmt::format(" follows the conventions of {}.", described(*other)),
           fmt::format("Use the formula for {}, or change the pipeline.", described(own))},
          pose_only);
    }
  }

  // Mixtures of conventions that no pipeline has.
  void add_flips() {
    const int canonical = chain_.canonical_space();
    const auto projection = target_.span_of(chain_, canonical - 2, canonical - 2);
    if (projection && chain_.stages[canonical - 1].kind == StageKind::divide) {
      const int factor = projection->first;
      add_edit({Mistake::other_convention,
                "The projection is made for the other handedness: its eye looks the other way along $z$.",
                "Negate its third column, or call the function for the other hand."},
               {FactorEdit::Kind::flip_z, factor, factor});
      if (evaluation_.values[canonical - 2].matrix(1, 1) < 0) {
        add_edit({Mistake::other_convention,
                  "To turn $y$ down, only the diagonal entry was negated. That is wrong for an off-centre window.",
                  "Negate the whole second row."},
                 {FactorEdit::Kind::flip_y_offset, factor, factor});
      }
      add_edit({Mistake::other_convention, "The projection’s $y$ points the other way, so the picture is upside down.",
                "Flip $y$ only for an API whose NDC has it pointing down, and only once."},
               {FactorEdit::Kind::flip_y, factor, factor});
    }
    const auto pixels = target_.span_of(chain_, canonical, chain_.stage_count() - 1);
    if (pixels && evaluation_.total().rows() == 4) {
      add_edit({Mistake::other_convention, "The pixels’ $y$ runs the other way, so the picture is upside down.",
                fmt::format("Here row 0 is at the {}: negate the scale of $y$.",
                            evaluation_.pipeline->conventions.pixel_y_down ? "top" : "bottom")},
               {FactorEdit::Kind::flip_y, pixels->first, pixels->last});
    }
  }

  void add_half_pixels() {
    if (!target_.span_of(chain_, chain_.canonical_space(), chain_.stage_count() - 1)) return;
    const Conventions& conventions = evaluation_.pipeline->conventions;
    const int last = target_.factor_count() - 1;
    const std::string centres = "Here pixel centres are " + conventions.pixel_centres;
    for (const double shift : {0.5, -0.5}) {
      add_edit({Mistake::half_pixel,
                fmt::format("Every point lands half a pixel too {} in $x$ and $y$.", shift > 0 ? "high" : "low"),
                fmt::format("{}: {} both offsets.", centres, shift > 0 ? "subtract ½ from" : "add ½ to")},
               {FactorEdit::Kind::shift_pixels, last, last, shift});
    }
    const double extra = conventions.centres_on_edges ? 1 : -1;
    for (const double shift : {0.0, 0.5, -0.5}) {
      hypotheses_.push_back(
          {{Mistake::half_pixel,
            fmt::format("The window is spread over {}, which is half a pixel too {} at each side.",
                        extra > 0 ? "$N$ pixels" : "one pixel fewer than the image has", extra > 0 ? "much" : "little"),
            fmt::format("{}: scale by {}.", centres, extra > 0 ? "$N$ − 1" : "the whole width and height")},
           [=](MatrixRecipe& recipe) {
             recipe.lens.extra_pixels = extra;
             recipe.edits.push_back({FactorEdit::Kind::shift_pixels, last, last, shift});
           }});
    }
  }

  const Evaluation& evaluation_;
  const Chain& chain_;
  const Target& target_;
  FactorSpans stages_;
  /// The stages between one shared space and the next.
  FactorSpans stage_groups_;
  std::vector<MistakeHypothesis> hypotheses_;
};

}  // namespace

std::vector<MistakeHypothesis> matrix_hypotheses(const Evaluation& evaluation, const Target& target) {
  return MatrixHypotheses(evaluation, target).all();
}

}  // namespace viewpipe
