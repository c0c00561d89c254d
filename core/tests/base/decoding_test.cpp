#include "core/base/decoding.hpp"

#include <gtest/gtest.h>

namespace viewpipe::test {
namespace {

using namespace std::string_view_literals;

TEST(Decoding, EveryEncodingAndLineEndGivesTheSameText) {
  for (const std::string_view bytes :
       {"1−\n𝑥"sv, "1−\r\n𝑥"sv, "\xef\xbb\xbf\x31−\r𝑥"sv, "\xff\xfe\x31\0\x12\x22\r\0\n\0\x35\xd8\x65\xdc"sv,
        "\xfe\xff\0\x31\x22\x12\0\n\xd8\x35\xdc\x65"sv, "\x31\0\x12\x22\n\0\x35\xd8\x65\xdc"sv}) {
    EXPECT_EQ(decoded_text(bytes), "1−\n𝑥");
  }
  EXPECT_EQ(decoded_text(""), "");
  EXPECT_EQ(decoded_text("\r\r\n\n"), "\n\n\n");
  EXPECT_EQ(decoded_text("\xff\xfe\xe9\0\x35\xd8\x31"sv), "é\ufffd");
}

}  // namespace
}  // namespace viewpipe::test
