# cmake -DNAME=symbol -DINPUT=file -DOUTPUT=file.cpp -P embed.cmake
# Writes a file's bytes as `std::string_view viewpipe::assets::NAME()`. They are a list of numbers, since MSVC takes no
# string literal over 64 KB.
file(READ "${INPUT}" bytes HEX)
string(REPEAT . 64 line)
string(REGEX REPLACE "(${line})" "\\1\n" bytes "${bytes}")
string(REGEX REPLACE "([0-9a-f].)" "0x\\1," bytes "${bytes}")
file(WRITE "${OUTPUT}" "#include <string_view>
namespace viewpipe::assets {
std::string_view ${NAME}() {
  static const unsigned char bytes[] = {
${bytes}0};
  return {reinterpret_cast<const char*>(bytes), sizeof bytes - 1};
}
}
")
