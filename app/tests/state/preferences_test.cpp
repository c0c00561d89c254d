#include <fstream>

#include "app/state/preferences.hpp"
#include "app/tests/support/harness.hpp"
#include "core/tests/support/support.hpp"

namespace viewpipe::test {

namespace {

class PreferenceFile : public Command {
 protected:
  Result<Preferences> load(const std::string& bytes) {
    std::ofstream(file_, std::ios::binary) << bytes;
    return load_preferences(file_);
  }
  std::filesystem::path file_ = work_ / "preferences.toml";
};

TEST_F(PreferenceFile, ReadsBackAsSaved) {
  const Preferences chosen{true, 1.25, {false, 6}, Format::numpy, true, true};
  EXPECT_FALSE(save_preferences(work_ / "new/folder/p.toml", chosen));
  EXPECT_TRUE(*load_preferences(work_ / "new/folder/p.toml") == chosen);
}

TEST_F(PreferenceFile, ReadsTheSameHoweverAnEditorSavedIt) {
  std::string utf16 = "\xff\xfe";
  for (const char c : std::string("theme = 'dark'\r\nscale = 2\r\n")) utf16 += {c, '\0'};
  for (const std::string& bytes : {std::string("\xef\xbb\xbftheme = \"dark\"\rscale = 2.0"), utf16}) {
    const Result<Preferences> read = load(bytes);
    ASSERT_TRUE(read) << read.error().message;
    EXPECT_TRUE(read->dark);
    EXPECT_EQ(read->scale, 2);
  }
}

TEST_F(PreferenceFile, ADamagedOneIsExplainedAndKept) {
  EXPECT_TRUE(contains(load("theme = 'dark'\nscale = nan").error().message, "line 2: scale must be"));
  EXPECT_TRUE(contains(load("a = " + std::string(5000, '[')).error().message, "line 1"));
  EXPECT_TRUE(contains(load(std::string(2 << 20, ' ')).error().message, "1 MB"));
  EXPECT_FALSE(load("theme = "));
  EXPECT_FALSE(save_preferences(file_, {}));
  EXPECT_EQ(file_text(work_ / "preferences.toml.damaged"), "theme = ");
}

}  // namespace

}  // namespace viewpipe::test
