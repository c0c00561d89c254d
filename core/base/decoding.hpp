#pragma once

#include <string>
#include <string_view>

namespace viewpipe {

/// A text file's bytes as UTF-8 with \n line ends: drops a byte-order mark, converts UTF-16, and takes \r\n or \r.
std::string decoded_text(std::string_view bytes);

/// decoded_text() for a file that is read in pieces. The first piece must hold all of the byte-order mark.
class TextDecoder {
 public:
  std::string decode(std::string_view bytes, bool last);

 private:
  enum class Encoding { unknown, utf8, utf16_little, utf16_big };

  std::string_view without_mark(std::string_view bytes);

  Encoding encoding_ = Encoding::unknown;
  std::string held_back_;
  bool after_return_ = false;
};

/// Any bytes as valid UTF-8 on one line: stray bytes are Latin-1, controls become spaces, and "…" marks a cut.
std::string printable_text(std::string_view text, std::size_t most_characters);

/// The same for a whole text, which keeps its line ends and tabs. It cannot steer a terminal or reorder a line.
std::string printable_lines(std::string_view text);

}  // namespace viewpipe
