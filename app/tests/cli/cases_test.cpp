// Runs the program on the cases in app/tests/data. docs/testing.md gives their format.

#include <fstream>
#include <nlohmann/json.hpp>
#include <regex>

#include "app/tests/support/harness.hpp"

namespace viewpipe::test {
namespace {

namespace fs = std::filesystem;
using nlohmann::json;

std::string shell_word(const std::string& word) {
  return "'" + std::regex_replace(word, std::regex("'"), "'\\''") + "'";
}

bool alike(const json& actual, const json& expected) {
  if (actual.is_number() && expected.is_number()) {
    const double wanted = expected;
    return std::abs(actual.get<double>() - wanted) <= 1e-6 * std::max(1.0, std::abs(wanted));
  }
  if (!actual.is_array() || !expected.is_array()) return actual == expected;
  return std::equal(actual.begin(), actual.end(), expected.begin(), expected.end(), alike);
}

class Cases : public Command {
 protected:
  void run_all(const std::string& name) {
    const json cases = json::parse(file_text(VIEWPIPE_SOURCE "/app/tests/data/" + name));
    ASSERT_FALSE(cases.empty());
    for (const json& one : cases) {
      SCOPED_TRACE(one.at("id").get<std::string>());
      lay_out(one.value("files", json::object()));
      judge(call(one), one.at("expect"));
    }
  }

 private:
  void lay_out(const json& files) const {
    fs::remove_all(work_);
    fs::create_directory(work_);
    for (const auto& [name, text] : files.items()) {
      fs::create_directories((work_ / name).parent_path());
      std::ofstream(work_ / name, std::ios::binary) << text.get<std::string>();
    }
  }

  Outcome call(const json& how) const {
    std::ofstream(scratch_ / "in", std::ios::binary) << how.value("stdin", "");
    std::string words;
    for (const json& word : how.at("args")) words += shell_word(word) + " ";
    return viewpipe(words + "<" + shell_word(scratch_ / "in"));
  }

  void judge(const Outcome& outcome, const json& expect) const {
    const std::string said = outcome.out + outcome.err;
    const json statuses = expect.at("exit").is_array() ? expect["exit"] : json::array({expect["exit"]});
    ASSERT_NE(std::find(statuses.begin(), statuses.end(), outcome.status), statuses.end())
        << "status " << outcome.status << ": " << said;
    const auto says = [&](const std::string& pattern) {
      return std::regex_search(said, std::regex(pattern, std::regex::icase));
    };
    for (const json& pattern : expect.value("says", json::array())) EXPECT_TRUE(says(pattern)) << pattern << said;
    for (const json& pattern : expect.value("never_says", json::array()))
      EXPECT_FALSE(says(pattern)) << pattern << said;
    const json values = expect.value("json", json::object()), files = expect.value("files", json::object());
    for (const auto& [path, wanted] : values.items()) {
      const json::json_pointer place("/" + std::regex_replace(path, std::regex("[.]"), "/"));
      EXPECT_PRED2(alike, json::parse(outcome.out).at(place), wanted) << path;
    }
    for (const auto& [name, text] : files.items()) EXPECT_EQ(file_text(work_ / name), text.get<std::string>());
    if (!expect.contains("same_as")) return;
    EXPECT_FALSE(outcome.out.empty());
    EXPECT_TRUE(outcome.out == call(expect["same_as"]).out) << outcome.out.substr(0, 2000);
  }
};

TEST_F(Cases, AllThatWasReleasedStillHolds) { run_all("released-0.1.0.json"); }
TEST_F(Cases, InputIsReadAsPeopleTypeAndSaveIt) { run_all("typed-input.json"); }

}  // namespace
}  // namespace viewpipe::test
