# Build and test the wheels and the source distribution. A tag such as v1.1.0 also publishes them.
# pyproject.toml has the settings for cibuildwheel.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

env:
  REPOSITORY: ${{ github.server_url }}/${{ github.repository }}

defaults:
  run:
    shell: bash

jobs:
  wheels:
    name: Wheels on ${{ matrix.runner }}
    runs-on: ${{ matrix.runner }}
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, macos-15-intel, windows-2022]
    steps:
      - name: Keep the line endings of the golden displays
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"

      - name: Install gfortran
        if: runner.os == 'macOS'
        run: brew install gcc
      - name: Install MinGW
        if: runner.os == 'Windows'
        id: mingw
        uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          install: mingw-w64-ucrt-x86_64-gcc-fortran
      - name: Put MinGW on the path
        if: runner.os == 'Windows'
        env:
          MSYS2: ${{ steps.mingw.outputs.msys2-location }}
        run: printf '%s\n' "$MSYS2\\ucrt64\\bin" >>"$GITHUB_PATH"

      - run: python scripts/absolute_links.py "$REPOSITORY" "$GITHUB_SHA"
      - run: pipx run "cibuildwheel==4.*" --output-dir dist
      - uses: actions/upload-artifact@v4
        with:
          name: dist-${{ matrix.runner }}
          path: dist/*.whl

  sdist:
    name: Source distribution
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: python3 scripts/absolute_links.py "$REPOSITORY" "$GITHUB_SHA"
      - name: Commit the README here alone, since Meson packs only what is committed
        run: git -c user.name=release -c user.email=release@localhost commit -am "Make links absolute"
      - run: make sdist
      - uses: actions/upload-artifact@v4
        with:
          name: dist-source
          path: dist/*.tar.gz

  publish:
    name: Publish
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [wheels, sdist]
    runs-on: ubuntu-24.04
    environment: release
    permissions:
      id-token: write # for trusted publishing, which needs no stored token
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: dist-*
          merge-multiple: true
          path: dist
      - uses: pypa/gh-action-pypi-publish@release/v1
