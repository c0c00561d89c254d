#include "core/base/decoding.hpp"

#include <bit>
#include <utility>
#include "core/base/characters.hpp"

namespace viewpipe {
namespace {

void append_utf8(std::string& text, char32_t code) {
  const int continuations = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  const char32_t lead = continuations == 0 ? 0 : (0xff80U >> continuations) & 0xffU;
  text += static_cast<char>(lead | code >> (6 * continuations));
  for (int i = continuations - 1; i >= 0; --i) text += static_cast<char>(0x80U | (code >> (6 * i) & 0x3fU));
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](std::size_t at) {
    const char32_t first = static_cast<unsigned char>(bytes[at]), second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? first << 8U | second : second << 8U | first;
  };
  std::string text;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if (code >> 10U == 0x36 && at + 3 < bytes.size() && unit(at + 2) >> 10U == 0x37) {
      at += 2;
      code = 0x10000 + ((code & 0x3ffU) << 10U | (unit(at) & 0x3ffU));
    }
    append_utf8(text, code >> 11U == 0x1b ? U'\ufffd' : code);
  }
  return text;
}

bool is_control(char32_t code) {
  const bool steers_layout = (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069) ||
                             code == 0x200e || code == 0x200f || code == 0x61c;
  return code < 0x20 || (code >= 0x7f && code < 0xa0) || steers_layout;
}

}  // namespace

std::string_view TextDecoder::without_mark(std::string_view bytes) {
  encoding_ = Encoding::utf8;
  if (bytes.starts_with("\xef\xbb\xbf")) return bytes.substr(3);
  const bool marked = bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff");
  // Without a mark, UTF-16 shows in the zero half of its first ASCII character.
  if (marked || (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)))
    encoding_ = bytes[0] == (marked ? '\xfe' : '\0') ? Encoding::utf16_big : Encoding::utf16_little;
  return bytes.substr(marked ? 2 : 0);
}

std::string TextDecoder::decode(std::string_view bytes, bool last) {
  if (encoding_ == Encoding::unknown) bytes = without_mark(bytes);
  std::string text;
  if (encoding_ == Encoding::utf8) {
    text = bytes;
  } else {
    const bool big_endian = encoding_ == Encoding::utf16_big;
    held_back_ += bytes;
    std::size_t whole = held_back_.size() / 2 * 2;
    // The first half of a surrogate pair waits for the second.
    if (!last && whole > 0 && (held_back_[whole - (big_endian ? 2 : 1)] & 0xfc) == 0xd8) whole -= 2;
    text = from_utf16(std::string_view(held_back_).substr(0, whole), big_endian);
    held_back_.erase(0, whole);
  }
  if (!after_return_ && text.find('\r') == std::string::npos) return text;
  std::size_t length = 0;
  for (const char c : text) {
    if (c != '\n' || !after_return_) text[length++] = c == '\r' ? '\n' : c;
    after_return_ = c == '\r';
  }
  text.resize(length);
  return text;
}

std::string decoded_text(std::string_view bytes) { return TextDecoder().decode(bytes, true); }

std::string printable_text(std::string_view text, std::size_t most_characters) {
  std::string printable;
  for (std::size_t count = 0; !text.empty(); ++count) {
    if (count == most_characters) return printable + "…";
    const auto [code, bytes] = first_character_or_byte(text);
    append_utf8(printable, is_control(code) ? U' ' : code);
    text.remove_prefix(bytes.size());
  }
  return printable;
}

std::string printable_lines(std::string_view text) {
  std::string printable;
  while (!text.empty()) {
    const auto [code, bytes] = first_character_or_byte(text);
    append_utf8(printable, is_control(code) && code != '\n' && code != '\t' ? U' ' : code);
    text.remove_prefix(bytes.size());
  }
  return printable;
}

}  // namespace viewpipe
