# shellcheck shell=bash
# What the scripts that build, lint and test the packages share. Source common.sh first.

cross="${root:?}/build-cross"
# Debian 13's Dear ImGui is 1.90, so these builds also keep the code working with that version.
source_packages=(imgui/trixie cgif/trixie glfw3/bookworm fmtlib/bookworm)
header_only=(glm fast_float nlohmann toml++ CLI stb)

# apt-get for Debian 12 and 13, with a configuration of its own that leaves the system's alone.
private_apt() {
  local mirror suite kind apt="$cross/apt"
  local private=(-qq -o Dir::Etc::SourceList="$apt/sources.list" -o Dir::Etc::SourceParts=-
    -o Dir::State::Lists="$apt/lists" -o Dir::Cache="$apt/cache" -o APT::Sandbox::User="$(id -un)")
  if [ -z "${private_lists_are_fresh:-}" ]; then
    install_missing dpkg-dev debian-archive-keyring
    mirror=$(apt-get indextargets --no-release-info | sed -nE 's|^Repo-URI: (.*/debian)/?$|\1|p' | sed -n 1p)
    [ -n "$mirror" ] || give_up "apt has no Debian mirror to take packages from."
    mkdir -p "$apt/lists/partial" "$apt/cache" "$cross/sources"
    for suite in bookworm trixie; do
      for kind in deb deb-src; do
        echo "$kind [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main"
      done
    done >"$apt/sources.list"
    apt-get "${private[@]}" update >&2 </dev/null || give_up "could not read Debian's lists of packages."
    private_lists_are_fresh=yes
  fi
  rm -rf "$apt/download" && mkdir "$apt/download"
  (cd "$apt/download" && apt-get "${private[@]}" "$@" >&2 </dev/null) || give_up "apt-get $* failed."
}

# fetch_sources NAME/SUITE...: unpacks each source package into build-cross/sources/NAME.
fetch_sources() {
  local package
  for package in "$@"; do
    [ ! -d "$cross/sources/${package%/*}" ] || continue
    private_apt source "$package"
    mv "$cross/apt/download"/*/ "$cross/sources/${package%/*}"
  done
}

# The same for one binary package, which is not installed.
fetch_binary() {
  [ ! -d "$cross/sources/${1%/*}" ] || return 0
  private_apt download "$1"
  dpkg-deb --extract "$cross/apt/download"/*.deb "$cross/sources/${1%/*}"
}

# conda_environment FOLDER PACKAGE...
conda_environment() {
  micromamba create --yes --quiet --prefix "$1" --override-channels --channel conda-forge "${@:2}" >&2 </dev/null
}

# A cross compiler must not see /usr/include, so it gets a folder with the header-only libraries alone.
link_headers() {
  local name
  mkdir -p "$cross/headers/include"
  for name in "${header_only[@]}"; do ln -sfn "/usr/include/$name" "$cross/headers/include/$name"; done
}

# configure_cross PLATFORM BUILD_TYPE: configures build-cross/PLATFORM, and points `build` at it.
configure_cross() {
  fetch_sources "${source_packages[@]}"
  link_headers
  # shellcheck disable=SC2034 # common.sh reads it.
  build="$cross/$1"
  # Debian's Emscripten takes its JavaScript parser from Debian's modules, which another Node.js does not search.
  export NODE_PATH="/usr/share/nodejs${NODE_PATH:+:$NODE_PATH}"
  configure --no-warn-unused-cli --toolchain "$root/packaging/$1/toolchain.cmake" -DCMAKE_BUILD_TYPE="$2" \
    -DVIEWPIPE_REQUIRE_LICENCES=ON -DVIEWPIPE_WERROR="${VIEWPIPE_WERROR:-OFF}" \
    -DCMAKE_FIND_ROOT_PATH="$cross/headers" -DCMAKE_PREFIX_PATH=/ \
    -DFETCHCONTENT_SOURCE_DIR_IMGUI="$cross/sources/imgui" -DFETCHCONTENT_SOURCE_DIR_CGIF="$cross/sources/cgif" \
    -DFETCHCONTENT_SOURCE_DIR_GLFW="$cross/sources/glfw3" -DFETCHCONTENT_SOURCE_DIR_FMT="$cross/sources/fmtlib"
}

node_is_recent() {
  command -v npm >/dev/null && printf '%s\n' v20.19 "$(node --version)" | sort --version-sort --check=quiet
}

# Debian 12's Node.js is too old for the linters.
install_node() {
  [ ! -x "$cross/node/bin/node" ] || PATH="$cross/node/bin:$PATH"
  if node_is_recent; then return; fi
  local need="the packages' tests and linters need Node.js 20.19 or newer, with npm"
  command -v micromamba >/dev/null || give_up "$need. Install that, or micromamba, which can fetch it."
  say "Fetching Node.js"
  conda_environment "$cross/node" 'nodejs>=20.19,<21' || give_up "$need, and micromamba could not fetch it."
  PATH="$cross/node/bin:$PATH"
}

# The linters and test drivers in package-lock.json.
install_node_modules() {
  install_node
  [ "$root/node_modules/.package-lock.json" -nt "$root/package-lock.json" ] ||
    npm ci --prefix "$root" --no-audit --no-fund --ignore-scripts >&2 </dev/null || give_up "npm could not install."
}
