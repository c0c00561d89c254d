#include "core/teaching/derivations/figure_reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/base/decoding.hpp"
#include "core/pipelines/basic_matrices.hpp"
#include "core/teaching/derivations/figure.hpp"
#include "core/teaching/derivations/keys.hpp"
#include "core/teaching/derivations/wording.hpp"

namespace viewpipe {
namespace {

constexpr std::size_t most_marks = 60;

struct MarkShape {
  std::string_view key;
  std::size_t least_points, most_points;
};

// In the order of FigureMark::Kind.
constexpr auto mark_shapes = std::to_array<MarkShape>({{"dot", 1, 1},
                                                       {"ring", 1, 1},
                                                       {"text", 1, 1},
                                                       {"line", 2, 20},
                                                       {"ray", 2, 2},
                                                       {"arrow", 2, 2},
                                                       {"area", 3, 20},
                                                       {"curve", 1, 1},
                                                       {"angle", 3, 3},
                                                       {"house", 4, 4}});

std::optional<Role> first_role_in(const MathNode& node) {
  if (!node.symbol.empty() && node.role != Role::plain) return node.role;
  for (const MathNode& child : node.children) {
    if (const std::optional<Role> role = first_role_in(child)) return role;
  }
  return std::nullopt;
}

class MarkReader {
 public:
  MarkReader(const TomlValue& figure, DerivationNames& names) : names_(names), faults_(names.faults()) {
    across_ = direction(figure, "across", {1, 0, 0});
    upward_ = direction(figure, "upward", {0, 1, 0});
    centre_ = direction(figure, "centre", {0, 0, 0});
  }

  void add_marks(const TomlValue& table, StepFigure& figure) {
    for (const TomlValue& mark : items_under(table, "marks")) {
      if (figure.marks.size() == most_marks)
        faults_.add(mark, fmt::format("a figure may have up to {} marks.", most_marks));
      if (!faults_.any() && names_.applies(mark)) figure.marks.push_back(read(mark));
    }
  }

 private:
  FormulaVector direction(const TomlValue& figure, std::string_view key, FormulaVector usual) {
    const TomlValue* entry = figure.find(key);
    if (entry == nullptr) return usual;
    FormulaValue value = names_.value(parse_formula(*entry, faults_));
    if (value.parts.size() == 3) return std::move(value.parts);
    faults_.add(*entry, entry->key + " is a vector of three numbers.");
    return usual;
  }

  FigurePoint point(const Syntax& syntax) {
    if (syntax.kind == Syntax::Kind::list && syntax.items.size() == 2)
      return {names_.number(syntax.items[0]), names_.number(syntax.items[1])};
    const FormulaVector parts = names_.value(syntax).parts;
    if (parts.size() < 3) {
      faults_.add(syntax.spot, "a point is two numbers in brackets, or a vector.");
      return {};
    }
    FormulaVector place;
    for (std::size_t i = 0; i < 3; ++i)
      place.push_back((parts.size() == 4 ? parts[i] / parts[3] : parts[i]) - centre_[i]);
    return {dot_product(place, across_), dot_product(place, upward_)};
  }

  void read_points(const TomlValue& entry, const MarkShape& shape, FigureMark& mark) {
    const Syntax syntax = parse_formula(entry, faults_);
    const bool is_list = shape.most_points > 1 && syntax.kind == Syntax::Kind::list;
    for (const Syntax& item : is_list ? std::span(syntax.items) : std::span(&syntax, 1)) {
      mark.points.push_back(point(item));
      for (const Formula& part : mark.points.back())
        names_.charge(part, mark.kind == FigureMark::Kind::curve ? curve_points : 1, item.spot);
    }
    if (mark.points.size() >= shape.least_points && mark.points.size() <= shape.most_points) return;
    faults_.add(entry,
                shape.least_points == shape.most_points
                    ? fmt::format("{} takes {} points.", shape.key, shape.least_points)
                    : fmt::format("{} takes from {} to {} points.", shape.key, shape.least_points, shape.most_points));
  }

  FigureMark read(const TomlValue& table) {
    std::vector<std::string_view> kinds;
    kinds.reserve(mark_shapes.size());
    for (const MarkShape& shape : mark_shapes) kinds.push_back(shape.key);
    std::vector<std::string_view> keys{"when", "label", "shows", "colour", "dashed", "thick", "drag", "loose", "side"};
    keys.insert(keys.end(), kinds.begin(), kinds.end());
    TomlReader& reader = faults_.reader();
    reader.table(table, keys);
    FigureMark mark;
    if (std::count_if(kinds.begin(), kinds.end(), [&](std::string_view key) { return table.find(key) != nullptr; }) !=
        1)
      faults_.add(table, fmt::format("a mark is one of: {}.", fmt::join(kinds, ", ")));
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
      const TomlValue* entry = table.find(kinds[kind]);
      if (entry == nullptr) continue;
      mark.kind = static_cast<FigureMark::Kind>(kind);
      read_points(*entry, mark_shapes.at(kind), mark);
    }
    const auto flag = [&](std::string_view key) { return table.find(key) != nullptr && reader.flag(*table.find(key)); };
    mark.dashed = flag("dashed");
    mark.thick = flag("thick");
    mark.is_handle = flag("drag");
    mark.may_leave = flag("loose");
    if (mark.is_handle && mark.kind != FigureMark::Kind::dot) faults_.add(table, "only a dot can be dragged.");
    if (const TomlValue* side = table.find("side")) {
      constexpr auto sides = std::to_array<std::string_view>({"above", "below", "left", "right"});
      mark.side = std::array{Vec2(0, 1), Vec2(0, -1), Vec2(-1, 0), Vec2(1, 0)}.at(reader.choice(*side, sides));
    }
    read_names(table, mark);
    return mark;
  }

  void read_names(const TomlValue& table, FigureMark& mark) {
    mark.label = read_wording(table.find("label"), names_);
    std::vector<MathNode> named;
    for (const Wording& wording : {mark.label, read_wording(table.find("shows"), names_)}) {
      for (const Wording::Piece& piece : wording.pieces) named.push_back(piece.fixed);
    }
    const MathNode all = math_row(std::move(named));
    add_symbols(all, mark.symbols);
    mark.role = mark.is_handle                        ? Role::traced
                : mark.kind == FigureMark::Kind::ring ? Role::cut
                                                      : first_role_in(all).value_or(Role::plain);
    if (const TomlValue* colour = table.find("colour")) mark.role = role_named(*colour, faults_);
  }

  DerivationNames& names_;
  Faults& faults_;
  FormulaVector across_, upward_, centre_;
};

const TomlValue& figure_for(const TomlValue& part, const TomlValue& step, Faults& faults) {
  static const TomlValue none;
  const std::span<const TomlValue> figures = items_under(part, "figure");
  const TomlValue* wanted = step.find("figure");
  if (wanted == nullptr) return figures.empty() ? none : figures.front();
  for (const TomlValue& figure : figures) {
    if (figure.find("id") != nullptr && figure.find("id")->text == faults.reader().text(*wanted)) return figure;
  }
  faults.add(*wanted, fmt::format("this derivation has no figure '{}'.", printable_text(wanted->text, 40)));
  return none;
}

}  // namespace

StepFigure read_figure(const TomlValue& part, const TomlValue& step, DerivationNames& names) {
  Faults& faults = names.faults();
  const TomlValue& table = figure_for(part, step, faults);
  faults.reader().table(table, figure_keys);
  StepFigure figure{.frame = words_at(table.find("id"), faults, 40)};
  if (const TomlValue* stretch = table.find("stretch")) figure.is_stretched = faults.reader().flag(*stretch);
  for (const TomlValue& axis : items_under(table, "axes")) figure.axes.push_back(read_wording(&axis, names));
  if (!figure.axes.empty() && figure.axes.size() != 2)
    faults.add(*table.find("axes"), "axes is two labels: across, and up.");
  MarkReader reader(table, names);
  reader.add_marks(table, figure);
  reader.add_marks(step, figure);
  return figure;
}

}  // namespace viewpipe
