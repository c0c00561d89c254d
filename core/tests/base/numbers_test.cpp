// Numbers as text.

#include "core/base/numbers.hpp"

#include "core/math/expression.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {
namespace {

using Numbers = std::vector<double>;

TEST(NumberText, EachStyle) {
  EXPECT_EQ(full_text(1.0 / 3), "0.3333333333333333");
  EXPECT_EQ(float_literal(-3), "-3.0");
  EXPECT_EQ(float_literal(1e-7), "1e-07");
  EXPECT_EQ(rounded_text(2.0 / 3, 3), "0.667");
  EXPECT_EQ(rounded_text(1234567.8, 6), "1234568");
  EXPECT_EQ(rounded_text(999999.7, 6), "1000000");
  EXPECT_EQ(short_text(-1.5e-7), "−1.5e−07");
  EXPECT_EQ(short_text(HUGE_VAL), "∞");
  EXPECT_EQ(tuple_text(Numbers{4, -2, 0.5}), "(4, −2, 0.5)");
  EXPECT_EQ(tuple_text(Numbers{4}), "4");
  EXPECT_EQ(decimal_markup(-2.0 / 3, 3), "−0.667");
  EXPECT_EQ(decimal_markup(299.5, 3), "299.5");
  EXPECT_EQ(decimal_markup(100, 3), "100");
  EXPECT_EQ(decimal_markup(0.00123, 3), "0.0012");
  EXPECT_EQ(decimal_markup(-1.5e-7, 3), "−1.5×10^{−7}");
  EXPECT_EQ(decimal_markup(2e6, 3), "2×10^{6}");
}

TEST(NumberText, NeverMinusZero) {
  for (const std::string& text : {full_text(-0.0), rounded_text(-0.0, 6), short_text(-0.0), decimal_markup(-0.0, 3)})
    EXPECT_EQ(text, "0");
}

TEST(NumberText, ReadsBack) {
  for_all([] {
    const double value = any_real(-10, 10) * std::pow(10.0, any_below(80) - 40);
    EXPECT_EQ(*read_number(full_text(value)), value);
    EXPECT_EQ(*read_number(float_literal(value)), value);
    EXPECT_NEAR(*read_number(short_text(value)), value, 5e-6 * std::abs(value));
  });
}

}  // namespace
}  // namespace viewpipe::test
