#pragma once

namespace viewpipe {

/// What the rest of the program may know about the system that it runs on.
struct Host {
  bool command_is_cmd = false;
  bool has_threads = true;
  /// A page is closed by its browser.
  bool can_quit = true;
  /// A page can reach the user's files only through its browser's chooser and downloads.
  bool has_own_chooser = false;
  /// A page that asks for the clipboard gets nothing at first.
  bool pastes_later = false;
};

Host host();

}  // namespace viewpipe
