#include "app/platform/host.hpp"

#include "app/platform/web/page.hpp"

namespace viewpipe {

Host host() {
  static const bool is_apple = page()["isApple"].as<bool>();
  return {.command_is_cmd = is_apple,
          .has_threads = false,
          .can_quit = false,
          .has_own_chooser = true,
          .pastes_later = true};
}

}  // namespace viewpipe
