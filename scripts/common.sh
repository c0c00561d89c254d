# shellcheck shell=bash
# What the scripts share. All progress goes to standard error, so that standard output is the program's alone.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build="$root/build"

# CMake needs git, the certificates and Python to fetch what the system lacks.
build_packages=(g++ cmake ninja-build pkg-config git ca-certificates python3 libimgui-dev libglfw3-dev python3-glad
  libglm-dev libfmt-dev libfast-float-dev libcli11-dev libtomlplusplus-dev nlohmann-json3-dev libstb-dev fonts-inter
  fonts-dejavu-core libcgif-dev libgl1-mesa-dri libglx-mesa0)
# shellcheck disable=SC2034 # The scripts that test read it.
test_packages=(libgtest-dev librapidcheck-dev libbenchmark-dev libglu1-mesa-dev glslang-tools python3-numpy xvfb xdotool
  xclip x11-xkb-utils librsvg2-bin poppler-utils texlive-pictures lmodern locales x11-utils x11-xserver-utils)

say() { printf '%s\n' "$*" >&2; }

# Status 3 is the program's own for "the system failed".
give_up() {
  say "viewpipe: $*"
  exit 3
}

# Installs those of the Debian packages that are missing. One that this system does not offer is passed over, since
# CMake can fetch a library itself; it is remembered, so that later runs do not ask for sudo again.
install_missing() {
  if ! command -v dpkg-query >/dev/null; then
    say "This is not a Debian system: CMake will look for each dependency, and fetch those that it cannot find."
    return
  fi
  local installed package missing=() offered=() as_root=() lists_are_fresh=true
  local unavailable="$root/build/unavailable-packages"
  installed=$(dpkg-query -W -f='${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    grep -qxF "installed $package" <<<"$installed" || grep -qsxF "$package" "$unavailable" || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0

  say "Installing: ${missing[*]}"
  if [ "$(id -u)" -ne 0 ]; then
    command -v sudo >/dev/null || give_up "there is no sudo. As root, run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  # One unreachable source should not stop an install that the others can serve.
  "${as_root[@]}" apt-get update -qq -o APT::Update::Error-Mode=any >&2 </dev/null || lists_are_fresh=false
  for package in "${missing[@]}"; do
    if [[ $(LC_ALL=C apt-cache policy "$package") =~ Candidate:\ [0-9] ]]; then
      offered+=("$package")
    else
      say "This system has no package $package. Going on without it."
      if $lists_are_fresh; then mkdir -p "${unavailable%/*}" && echo "$package" >>"$unavailable"; fi
    fi
  done
  [ ${#offered[@]} -gt 0 ] || return 0
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${offered[@]}" \
    >&2 </dev/null || give_up "could not install: ${offered[*]}"
}

configure() {
  local generator=()
  if [ ! -f "$build/CMakeCache.txt" ] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  cmake -S "$root" -B "$build" ${generator[@]+"${generator[@]}"} "$@" >&2 || give_up "CMake could not configure the build."
}

cores() { getconf _NPROCESSORS_ONLN; }

compile() {
  cmake --build "$build" --parallel "$(cores)" "$@" >&2 </dev/null || give_up "the build failed."
}

build_program() {
  install_missing "${build_packages[@]}"
  if [ ! -f "$build/build.ninja" ] && [ ! -f "$build/Makefile" ]; then
    say "Building viewpipe. The first time takes a few minutes."
    configure -DVIEWPIPE_APP=ON
  fi
  compile --target viewpipe
}
