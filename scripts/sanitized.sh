# shellcheck shell=bash
# A build under ASan and UBSan, for the monkey and the fuzzers.
# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

sanitizers=(-D_GLIBCXX_ASSERTIONS '-fsanitize=address,undefined,float-cast-overflow' -fno-sanitize-recover=all
  -gline-tables-only)
export UBSAN_OPTIONS="print_stacktrace=1:${UBSAN_OPTIONS:-}"

# build_sanitized OPTIMISATION TARGET leaves $build at that build's folder.
build_sanitized() {
  install_missing "${build_packages[@]}" clang libclang-rt-dev lld llvm
  build=${VIEWPIPE_SANITIZED_BUILD:-"$root/build/sanitized$1"}
  CC=clang CXX=clang++ configure -DCMAKE_BUILD_TYPE=None -DVIEWPIPE_INSTALL=OFF \
    -DCMAKE_CXX_FLAGS="$1 ${sanitizers[*]}" -DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld
  compile --target "$2"
}
