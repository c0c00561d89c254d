#include "core/base/characters.hpp"

#include <gtest/gtest.h>

#include <cctype>

namespace viewpipe::test {
namespace {

TEST(CharacterClasses, AreThoseOfTheCLocaleForEveryByte) {
  for (int byte = 0; byte < 256; ++byte) {
    SCOPED_TRACE(byte);
    const auto c = static_cast<char>(byte);
    EXPECT_EQ(is_digit(c), std::isdigit(byte) != 0);
    EXPECT_EQ(is_letter(c), std::isalpha(byte) != 0);
    EXPECT_EQ(is_lower_case(c), std::islower(byte) != 0);
    EXPECT_EQ(is_space(c), std::isspace(byte) != 0);
    EXPECT_EQ(lower_case(c), static_cast<char>(std::tolower(byte)));
  }
  EXPECT_EQ(lower_case("Éa.OBJ"), "Éa.obj");
}

}  // namespace
}  // namespace viewpipe::test
