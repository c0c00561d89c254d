// A console program, so that a terminal waits for a command and gets its output and status. After a double click it
// gives up the console that Windows made for it.

#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <array>
#include <cstdio>
#include <string>
#include <vector>

#include "app/cli/command_line.hpp"

namespace {

std::string utf8_of(const wchar_t* wide) {
  std::string text(WideCharToMultiByte(CP_UTF8, 0, wide, -1, nullptr, 0, nullptr, nullptr), '\0');
  WideCharToMultiByte(CP_UTF8, 0, wide, -1, text.data(), static_cast<int>(text.size()), nullptr, nullptr);
  if (!text.empty()) text.pop_back();
  return text;
}

void complain_in_a_box(const std::string& message) {
  std::wstring wide(MultiByteToWideChar(CP_UTF8, 0, message.c_str(), -1, nullptr, 0), L'\0');
  MultiByteToWideChar(CP_UTF8, 0, message.c_str(), -1, wide.data(), static_cast<int>(wide.size()));
  MessageBoxW(nullptr, wide.c_str(), L"viewpipe", MB_OK | MB_ICONERROR);
}

bool is_redirected(DWORD stream) {
  HANDLE handle = GetStdHandle(stream);
  DWORD mode = 0;
  return GetFileType(handle) != FILE_TYPE_UNKNOWN && GetConsoleMode(handle, &mode) == 0;
}

// No shell shares the console, and no script is listening.
bool started_from_the_desktop() {
  std::array<DWORD, 2> processes{};
  return GetConsoleProcessList(processes.data(), processes.size()) < 2 && !is_redirected(STD_OUTPUT_HANDLE) &&
         !is_redirected(STD_ERROR_HANDLE);
}

}  // namespace

int wmain(int count, wchar_t** wide_words) {
  std::vector<std::string> words(count);
  std::vector<const char*> pointers(count);
  for (int i = 0; i < count; ++i) {
    words[i] = utf8_of(wide_words[i]);
    pointers[i] = words[i].c_str();
  }
  if (started_from_the_desktop()) {
    FreeConsole();
    return viewpipe::run_command_line(count, pointers.data(), complain_in_a_box);
  }

  // Pipes and files get the same bytes as on any other system.
  if (is_redirected(STD_INPUT_HANDLE)) _setmode(_fileno(stdin), _O_BINARY);
  if (is_redirected(STD_OUTPUT_HANDLE)) _setmode(_fileno(stdout), _O_BINARY);
  const UINT code_page = GetConsoleOutputCP();
  SetConsoleOutputCP(CP_UTF8);
  const int status = viewpipe::run_command_line(count, pointers.data());
  std::fflush(nullptr);
  SetConsoleOutputCP(code_page);
  return status;
}
