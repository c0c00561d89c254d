#pragma once

#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>

#include "core/base/decoding.hpp"
#include "core/scene/mesh/load_watch.hpp"
#include "core/scene/obj/model_reader.hpp"

namespace viewpipe {

/// The statements of an OBJ or MTL file, one at a time: decoded, without comments, and with continued lines joined.
/// It holds one block of the file and one statement, never the whole text.
class StatementReader {
 public:
  StatementReader(const std::filesystem::path& path, const LoadWatch& watch);

  /// Moves to the next statement. False at the end of the file.
  bool next();
  /// In lower case.
  std::string_view keyword() const { return keyword_; }
  /// Takes the statement's next word, which is empty once there are no more.
  std::string_view word();
  /// What word() has not yet taken.
  std::string_view rest() const;
  /// The line on which the statement starts.
  std::size_t line() const { return first_line_; }
  /// Throws a ModelFault that quotes one of this statement's words, with the line that the word is on.
  [[noreturn]] void refuse(std::string_view word, const std::string& reason) const;
  void report_progress() const { watch_.report(bytes_read_, size_); }

 private:
  bool read_block();
  bool append_line();
  void tidy_line(std::size_t start);

  std::ifstream file_;
  const LoadWatch& watch_;
  TextDecoder decoder_;
  std::size_t size_ = 0, bytes_read_ = 0, lines_read_ = 0, first_line_ = 0;
  /// Continued lines keep their \n in the statement, so that a word's line can be counted.
  std::string block_, statement_, keyword_;
  std::string_view unread_block_, unread_words_;
  bool holds_name_ = false;
};

/// The correctly rounded value of a word with a decimal point or comma. It may be infinite or NaN.
std::optional<double> number_in(std::string_view word);

}  // namespace viewpipe
