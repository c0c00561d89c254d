#include "core/teaching/derivations/reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "core/base/decoding.hpp"
#include "core/base/suggestion.hpp"
#include "core/pipelines/basic_matrices.hpp"
#include "core/pipelines/files/library_files.hpp"
#include "core/pipelines/files/pipeline_tree.hpp"
#include "core/pipelines/probing/probes.hpp"
#include "core/teaching/derivations/figure_reader.hpp"
#include "core/teaching/derivations/keys.hpp"
#include "core/teaching/derivations/wording.hpp"

namespace viewpipe {
namespace {

using Author = DerivationNames::Author;

constexpr int most_derivation_steps = 40, most_part_uses = 40, most_step_equations = 6;

// A file's later one replaces an earlier, which it may have from the file that it is based on.
const TomlValue* own_part(const TomlValue& root, std::string_view id) {
  const TomlValue* found = nullptr;
  for (const TomlValue& part : tables_under(root, "derivation")) {
    if (part.find("id") != nullptr && part.find("id")->text == id) found = &part;
  }
  return found;
}

const LibraryFile* shared_part(std::string_view id) {
  const std::span<const LibraryFile> files = shared_derivation_files();
  const auto found = std::find_if(files.begin(), files.end(), [&](const LibraryFile& file) { return file.id == id; });
  return found != files.end() ? &*found : nullptr;
}

TomlValue parsed_part(const LibraryFile& file) {
  const TomlValue root = *parse_toml(file.text);
  return tables_under(root, "derivation").front();
}

std::string name_of_use(const TomlValue& use) { return use.find("use") != nullptr ? use.find("use")->text : use.text; }

Grid<DerivedEntry> identity_entries(int rows, int columns) {
  Grid<DerivedEntry> entries(rows, columns);
  for (int i = 0; i < rows; ++i) entries(i, i).formula = 1;
  return entries;
}

Grid<DerivedEntry> product_of(const Grid<DerivedEntry>& left, const Grid<DerivedEntry>& right) {
  Grid<DerivedEntry> result(left.rows(), right.columns());
  result.each([&](int row, int column) {
    DerivedEntry& entry = result(row, column);
    entry.first_step = right(row, column).first_step;
    for (int k = 0; k < left.columns(); ++k) {
      const Formula term = left(row, k).formula * right(k, column).formula;
      if (term.is(0)) continue;
      entry = {entry.formula + term,
               std::max({entry.first_step, left(row, k).first_step, right(k, column).first_step})};
    }
  });
  return result;
}

class DerivationReader {
 public:
  DerivationReader(const PipelineSource& source, const Variant& variant, const Stage& stage,
                   std::span<const Quantities> samples, Faults& faults)
      : source_(source), stage_(stage), faults_(faults), names_(source, variant, stage, samples, derivation_, faults) {
    derivation_.matrix = identity_entries(stage.matrix.rows(), stage.matrix.columns());
  }

  Derivation run(std::span<const TomlValue> uses, bool for_rows) {
    names_.set_word("row", for_rows ? "column" : "row");
    names_.set_word("column", for_rows ? "row" : "column");
    names_.set_word("stage", stage_.label);
    for (const TomlValue& use : uses) add_use(use);
    if (!faults_.any()) add_own_formulas();
    return std::move(derivation_);
  }

 private:
  void add_use(const TomlValue& use) {
    if (++uses_ > most_part_uses)
      faults_.add(use, fmt::format("a derivation may have up to {} parts.", most_part_uses));
    if (faults_.any() || !names_.applies(use)) return;
    const TomlValue& name = use.kind == TomlValue::Kind::table ? faults_.reader().required(use, "use") : use;
    const std::string id = faults_.reader().text(name);
    if (!open_parts_.insert(id).second)
      return faults_.add(name, fmt::format("'{}' is a part of itself.", printable_text(id, 40)));
    if (const TomlValue* own = own_part(source_.root, id)) {
      derivation_.has_own_part = true;
      add_part(*own, use, Author::own_part);
    } else if (const LibraryFile* shared = shared_part(id)) {
      TomlValue part = parsed_part(*shared);
      move_to_line(part, use.line);
      add_part(part, use, Author::shared_part);
    } else {
      std::vector<std::string_view> ids;
      for (const LibraryFile& file : shared_derivation_files()) ids.push_back(file.id);
      faults_.add(name, fmt::format("there is no derivation '{}'.{}", printable_text(id, 40), suggestion(id, ids)));
    }
    open_parts_.erase(id);
  }

  void add_part(const TomlValue& part, const TomlValue& use, Author author) {
    faults_.reader().table(part, part_keys);
    const Author outer = names_.author;
    names_.enter_part(part, use, author);
    if (!faults_.any() && names_.applies(part)) {
      for (const TomlValue& inner : items_under(part, "parts")) add_use(inner);
      int fills_at = 0;
      const int first = derivation_.step_count();
      for (const TomlValue& step : items_under(part, "step")) {
        faults_.reader().table(step, step_keys);
        if (faults_.any() || !names_.applies(step)) continue;
        if (flag(step, "fills")) fills_at = derivation_.step_count();
        add_step(part, step);
      }
      if (derivation_.step_count() > first) derivation_.parts.push_back(words_at(part.find("title"), faults_, 80));
      add_entries(part, fills_at);
    }
    names_.author = outer;
  }

  bool flag(const TomlValue& table, std::string_view key) {
    return table.find(key) != nullptr && faults_.reader().flag(*table.find(key));
  }

  void add_entries(const TomlValue& part, int first_step) {
    Grid<DerivedEntry>& matrix = derivation_.matrix;
    const auto put = [&](std::string_view key, Grid<DerivedEntry>& into) {
      for (const TomlValue& entry : entries_under(part, key)) {
        const std::optional<std::pair<int, int>> place = entry_named(entry.key, into.rows(), into.columns());
        if (!place)
          return faults_.add(entry, "an entry of a stage's matrix is named by its row and column: m_xx to m_ww.");
        into(place->first, place->second) = {names_.number(entry), first_step};
      }
    };
    if (const TomlValue* typed = part.find("matrix")) add_matrix(*typed, first_step);
    put("entries", matrix);
    if (part.find("then") == nullptr) return;
    Grid<DerivedEntry> after = identity_entries(matrix.rows(), matrix.rows());
    put("then", after);
    matrix = product_of(after, matrix);
  }

  void add_matrix(const TomlValue& typed, int first_step) {
    const Syntax rows = parse_rows(typed, faults_);
    const bool as_rows = source_.row_vectors && names_.author == Author::own_part;
    Grid<DerivedEntry> matrix = as_rows ? derivation_.matrix.transposed() : derivation_.matrix;
    const auto is_whole = [&](const Syntax& row) { return std::ssize(row.items) == matrix.columns(); };
    if (std::ssize(rows.items) != matrix.rows() || !std::all_of(rows.items.begin(), rows.items.end(), is_whole))
      return faults_.add(typed,
                         fmt::format("this must be {}×{}, as {} is.", matrix.rows(), matrix.columns(), stage_.id));
    matrix.each([&](int i, int j) { matrix(i, j) = {names_.number(rows.items[i].items[j]), first_step}; });
    derivation_.matrix = as_rows ? matrix.transposed() : matrix;
  }

  std::vector<Identity> identities(const TomlValue& step, std::string_view key) {
    std::vector<Identity> all;
    for (const TomlValue& text : items_under(step, key)) {
      if (std::ssize(all) == most_step_equations)
        faults_.add(text, fmt::format("a step may have up to {} of these.", most_step_equations));
      if (faults_.any()) break;
      all.push_back(read_identity(text, names_));
      if (Variable* unknown = unknown_alone_in(all.back()); unknown != nullptr && !unknown->found_at)
        unknown->found_at = derivation_.step_count();
    }
    return all;
  }

  Variable* unknown_alone_in(const Identity& identity) {
    const Symbol* first = identity.sides.empty() ? nullptr : whole_symbol(identity.sides[0].value);
    for (Variable& variable : derivation_.variables) {
      if (!variable.is_free && &variable.symbol[0].symbol() == first) return &variable;
    }
    return nullptr;
  }

  void read_sought(const TomlValue& table, DerivationStep& step) {
    for (const TomlValue& name : items_under(table, "find")) {
      const std::optional<int> index = names_.variable(faults_.reader().text(name));
      Variable* unknown = index ? &derivation_.variables[*index] : nullptr;
      if (!index || unknown->is_free || unknown->symbol.size() > 1 || unknown->found_at || step.sought.size() == 2)
        return faults_.add(name,
                           "find names one or two of the [unknowns], each a number that no step before has given.");
      unknown->found_at = derivation_.step_count();
      unknown->is_sought = true;
      step.sought.push_back(*index);
    }
  }

  void read_controls(const TomlValue& table, DerivationStep& step) {
    for (const TomlValue& name : items_under(table, "controls")) {
      const std::optional<int> index = names_.variable(faults_.reader().text(name));
      if (index && derivation_.variables[*index].is_free) {
        step.sliders.push_back(*index);
      } else if (const std::optional<Control> control = control_named(name.text)) {
        step.controls.push_back(*control);
      } else {
        faults_.add(name, fmt::format("a control is one of the derivation's sliders, or one of: {}.",
                                      fmt::join(step_control_names(), ", ")));
      }
      if (step.sought.size() + step.sliders.size() + step.controls.size() > most_step_controls)
        faults_.add(name, fmt::format("a step may have {} controls, counting its unknowns.", most_step_controls));
    }
  }

  void add_step(const TomlValue& part, const TomlValue& table) {
    if (derivation_.step_count() == most_derivation_steps)
      return faults_.add(table, fmt::format("a derivation may have up to {} steps.", most_derivation_steps));
    DerivationStep step{.part = static_cast<int>(derivation_.parts.size())};
    step.say = read_wording(&faults_.reader().required(table, "say"), names_);
    read_sought(table, step);
    read_controls(table, step);
    step.equations = identities(table, "equations");
    step.task = read_wording(table.find("task"), names_);
    step.outcome = read_wording(table.find("found"), names_);
    step.algebra = identities(table, "algebra");
    step.figure = read_figure(part, table, names_);
    step.figure.frame += fmt::format(" {} {}", step.part, flag(table, "zoom") ? derivation_.step_count() : -1);
    derivation_.steps.push_back(std::move(step));
  }

  // An unknown that is an entry by itself ends as the pipeline's own formula for that entry.
  void add_own_formula(Identity& identity) {
    const Variable* unknown = unknown_alone_in(identity);
    if (unknown == nullptr || unknown->symbol.size() > 1) return;
    derivation_.matrix.each([&](int row, int column) {
      if (unknown == nullptr || whole_symbol({derivation_.matrix(row, column).formula}) != &unknown->symbol[0].symbol())
        return;
      const Term own = term_of(stage_.matrix(row, column));
      const std::string printed = bare_text(own.symbols);
      const auto is_same = [&](const Term& side) { return bare_text(side.symbols) == printed; };
      if (printed.size() < 50 && std::none_of(identity.sides.begin(), identity.sides.end(), is_same))
        identity.sides.push_back(own);
      unknown = nullptr;
    });
  }

  void add_own_formulas() {
    for (DerivationStep& step : derivation_.steps) {
      for (std::vector<Identity>* list : {&step.equations, &step.algebra}) {
        for (Identity& identity : *list) add_own_formula(identity);
      }
    }
  }

  const PipelineSource& source_;
  const Stage& stage_;
  Faults& faults_;
  Derivation derivation_;
  DerivationNames names_;
  std::set<std::string> open_parts_;
  int uses_ = 0;
};

// Letters are matched on windows of any shape that the pipeline takes: in a square one, right and top are equal.
std::vector<Quantities> naming_samples(const Pipeline& pipeline, Variant variant) {
  variant.given_by_fov = variant.centred_square = false;
  std::vector<Quantities> samples;
  for (const Probe& probe : probe_cameras(variant, pipeline.abilities, pipeline.controls.sliders)) {
    samples.push_back(probe.quantities);
    for (std::size_t i = 0; i < pipeline.controls.sliders.size(); ++i)
      samples.back().at(slot(Quantity::sliders, 0) + i) += 0.0137 * static_cast<double>(samples.size() * (i + 1));
  }
  return samples;
}

void add_shared_texts(const TomlValue& table, std::vector<std::string_view>& texts) {
  for (const std::string_view key : {"derive", "parts"}) {
    for (const TomlValue& use : items_under(table, key)) {
      const LibraryFile* file = shared_part(name_of_use(use));
      if (file == nullptr || std::find(texts.begin(), texts.end(), file->text) != texts.end()) continue;
      texts.push_back(file->text);
      add_shared_texts(parsed_part(*file), texts);
    }
  }
  for (const TomlValue& one : tables_under(table, "case")) add_shared_texts(one, texts);
}

bool has_id(const TomlValue& stage, std::string_view id) {
  return stage.find("id") != nullptr && stage.find("id")->text == id;
}

}  // namespace

Result<std::optional<Derivation>> read_derivation(const Pipeline& pipeline, const Variant& variant, const Chain& chain,
                                                  int stage, bool for_rows) {
  const std::optional<Derivation> none;
  if (!pipeline.source) return none;
  const PipelineSource& source = *pipeline.source;
  const Stage& about = chain.stages.at(stage);
  const std::vector<Quantities> samples = naming_samples(pipeline, variant);
  Faults faults(source.text);
  Scope scope(source, variant, samples, faults);
  const TomlValue* table = nullptr;
  for (const TomlValue& one : tables_under(source.root, "stage")) {
    if (has_id(one, about.id) && scope.applies(one)) table = &one;
  }
  if (table == nullptr) return none;
  constexpr std::array<std::string_view, 1> key{"derive"};
  std::span<const TomlValue> uses = items_under(scope.deciding(*table, key), key[0]);
  const TomlValue usual{
      .kind = TomlValue::Kind::text, .line = table->line, .text = about.kind == StageKind::round ? "round" : "divide"};
  if (uses.empty() && about.kind != StageKind::matrix) uses = {&usual, 1};
  if (uses.empty()) return none;
  Derivation derivation = DerivationReader(source, variant, about, samples, faults).run(uses, for_rows);
  if (faults.any()) return faults.first();
  if (derivation.steps.empty()) return none;
  derivation.stage = stage;
  derivation.line = uses.front().line;
  // All of a base is on the line of based-on, its root too.
  derivation.is_inherited = derivation.line == source.root.line;
  return std::optional(std::move(derivation));
}

std::string shared_derivations_text(const Pipeline& pipeline, std::string_view stage_id) {
  std::vector<std::string_view> texts;
  for (const TomlValue& stage : tables_under(pipeline.source->root, "stage")) {
    if (has_id(stage, stage_id)) add_shared_texts(stage, texts);
  }
  return fmt::to_string(fmt::join(texts, "\n"));
}

}  // namespace viewpipe
