#include "app/tests/monkey/texts.hpp"

#include <fmt/format.h>

#include "core/document/link.hpp"
#include "core/pipelines/selection.hpp"

namespace viewpipe::monkey {
namespace {

constexpr std::array awkward_numbers{
    U"0",      U"-0",    U"1",     U"-1",       U"1e12",   U"-1e12",  U"1e13",  U"1e6",      U"-1e6",  U"1e9",
    U"1e-6",   U"1e-12", U"1e-30", U"1e-160",   U"1e-300", U"5e-324", U"1e999", U"inf",      U"-inf",  U"nAn",
    U"0/0",    U"1/0",   U"1/3",   U"sqrt(-1)", U"2√3",    U"0,5",    U"−2",    U"tan(90°)", U"0.01",  U"179",
    U"179.99", U"180",   U"90",    U"8193",     U"",       U"((((",   U"%s%n",  U"$x_{",     U"視点😀", U"0.9999999999"};

constexpr std::array file_names{U"a",       U"scene.toml", U"lesson.toml", U"point.obj", U"models", U"..",
                                U"no/such", U"é $x_{ %s",  U"~",           U".",         U"b.png",  U""};

constexpr std::array awkward_entries{"0", "0", "1", "-1", "1e12", "-1e12", "1e-12", "1e-300", "nAn", "inf", "1/3"};

std::string written(Dice& dice, const Matrix& matrix) {
  const double spoilt = dice.pick(std::array{0.0, 0.0, 0.06, 0.3, 1.0});
  const bool transposed = dice.chance(0.2), flat = dice.chance(0.2);
  const int digits = dice.pick(std::array{2, 4, 17});
  std::string text;
  for (int row = 0; row < (transposed ? matrix.columns() : matrix.rows()); ++row) {
    for (int column = 0; column < (transposed ? matrix.rows() : matrix.columns()); ++column) {
      const int i = transposed ? column : row, j = transposed ? row : column;
      text += dice.chance(spoilt) ? dice.pick(awkward_entries) : fmt::format("{:.{}g}", matrix(i, j), digits);
      text += ' ';
    }
    if (!flat) text += '\n';
  }
  return text;
}

std::string whole_paste(Dice& dice, const Session& session) {
  if (dice.chance(0.1)) return "#" + link_fragment(session.savable());
  if (dice.chance(0.05)) return std::string(dice.pick(std::array{0, 3000, 1100000}), dice.pick(std::string("[1 $")));
  const Result<NamedMatrix> stage = select_matrix(session.shown(), dice.pick(session.chain().stages).id);
  return written(dice, (stage && dice.chance(0.7) ? stage : select_matrix(session.shown(), "total"))->value);
}

}  // namespace

std::u32string any_number(Dice& dice) {
  if (dice.chance(0.5)) return dice.pick(awkward_numbers);
  const std::string text = fmt::format("{:.3g}", dice.between(-3, 12));
  return {text.begin(), text.end()};
}

std::u32string any_file_name(Dice& dice) {
  return dice.chance(0.05) ? std::u32string(3000, U'é') : dice.pick(file_names);
}

std::string any_paste(Dice& dice, const Session& session) {
  std::string text = whole_paste(dice, session);
  if (!text.empty() && dice.chance(0.1)) {
    const int at = dice.below(text.size());
    text[at] = static_cast<char>(dice.below(256));
  }
  return text;
}

}  // namespace viewpipe::monkey
