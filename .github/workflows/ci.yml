# UNTRIED: this workflow has never run on GitHub. Only actionlint has checked it, through scripts/lint-workflows.
# docs/installing.md says what it does, and what the repository's settings need.
name: CI

on:
  push:
    branches: [main]
    tags: ["v[0-9]*"]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

defaults:
  run:
    shell: bash

jobs:
  linux:
    runs-on: ubuntu-24.04
    # The scripts are written for Debian 12. A slim image would lack the licence files that the packages quote.
    container:
      image: debian:12
      # Wine and the browsers leave processes to be reaped, and need more shared memory than Docker's 64 MB.
      options: --init --shm-size=2g
    timeout-minutes: 120
    steps:
      # Without git the checkout is no repository, and the packages' tests clone it. Its owner is not the container's.
      - name: Install git
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends git ca-certificates
          git config --system --add safe.directory "$GITHUB_WORKSPACE"
          git config --system --add safe.directory "$GITHUB_WORKSPACE/.git"
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false
      # For Node.js, actionlint and the newest libraries.
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
          generate-run-shell: false
      - name: Test, package and lint
        run: .ci/run
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: dist/
          if-no-files-found: error

  # CMake fetches the libraries. The window's tests need X11, so they run on Linux alone.
  macos:
    runs-on: macos-15
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Install what the tests run
        run: brew install glslang numpy
      - name: Give GLU's header the name that it has elsewhere
        run: |
          mkdir -p "$RUNNER_TEMP/include/GL"
          echo '#include <OpenGL/glu.h>' >"$RUNNER_TEMP/include/GL/glu.h"
      - name: Build
        run: |
          cmake --preset release -DVIEWPIPE_TESTS=ON -DCMAKE_CXX_FLAGS="-isystem $RUNNER_TEMP/include"
          cmake --build --preset release --parallel 3 --target viewpipe core_tests public_api app_tests
      - name: Test the core
        run: ctest --preset release --parallel 3 --label-regex core
      - name: Test the command line
        run: ctest --preset release --parallel 3 --tests-regex '^(Cases|Diagnosis)\.'

  # MSVC, with fetched libraries. The suites need POSIX; the Linux job tests the released program under Wine.
  windows:
    runs-on: windows-2022
    timeout-minutes: 90
    steps:
      - name: Have git keep line endings, and take the libraries' long paths
        run: |
          git config --global core.autocrlf false
          git config --global core.longpaths true
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      # Only core_tests would run glslang and NumPy.
      - name: Build
        run: |
          cmake --preset release -DVIEWPIPE_TESTS=ON -DVIEWPIPE_GLSLANG=unused -DVIEWPIPE_PYTHON=unused
          cmake --build --preset release --parallel --target viewpipe public_api
      - name: Test the public headers
        run: ctest --preset release --tests-regex '^PublicHeaders\.'
      - name: Test the command line
        run: |
          PATH="$PWD/build/release/Release:$PATH"
          cd "$RUNNER_TEMP"
          echo "1 0 0 -2  0 1 0 -1  0 0 1 -2  0 0 0 1" >T1.txt
          viewpipe check --stage T1 T1.txt
          status=0
          viewpipe check --stage S1 T1.txt || status=$?
          test "$status" -eq 1
          viewpipe save --far 20 --out scene.toml
          viewpipe matrices --far 20 --stage total | viewpipe check scene.toml --stage total
          viewpipe render scene.toml --out image.png
          viewpipe figure scene.toml --stage S1 --out figure.svg
          viewpipe handout scene.toml --out handout.md

  # All that is published comes from the Linux job.
  page:
    if: github.event_name == 'push' && github.ref == 'refs/heads/main'
    needs: linux
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/download-artifact@v5
        with:
          name: packages
          path: dist
      - name: Lay out the site
        run: |
          mkdir site
          cp dist/viewpipe.html site/index.html
          cp dist/viewpipe.html site/
      - uses: actions/upload-pages-artifact@v4
        with:
          path: site
      - id: deploy
        uses: actions/deploy-pages@v4

  release:
    if: github.event_name == 'push' && github.ref_type == 'tag'
    needs: linux
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v5
        with:
          name: packages
          path: dist
      - name: Check the tag against the packages and the changelog
        run: |
          version=${GITHUB_REF_NAME#v}
          if [ ! -f "dist/viewpipe_${version}_amd64.deb" ]; then
            echo "::error::The version in CMakeLists.txt is not $version."
            exit 1
          fi
          awk -v version="$version" '/^## / { inside = $2 == version; next } inside' CHANGELOG.md >notes.md
          if [ ! -s notes.md ]; then
            echo "::error::CHANGELOG.md has no section for $version."
            exit 1
          fi
      - name: Publish
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" dist/* --verify-tag --notes-file notes.md
