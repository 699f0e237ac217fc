# A tag such as v1.2.3 builds the binaries, wheels and sdist, and attaches them to a draft release.
# A run started by hand builds them and publishes nothing.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  binary:
    strategy:
      matrix:
        include:
          - { os: ubuntu-24.04, target: x86_64-unknown-linux-musl }
          - { os: ubuntu-24.04-arm, target: aarch64-unknown-linux-musl }
          - { os: macos-15-intel, target: x86_64-apple-darwin }
          - { os: macos-15, target: aarch64-apple-darwin }
          - { os: windows-2025, target: x86_64-pc-windows-msvc, suffix: .exe }
    runs-on: ${{ matrix.os }}
    env:
      TARGET: ${{ matrix.target }}
      SUFFIX: ${{ matrix.suffix }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install stable --profile minimal --target "$TARGET" --no-self-update
      - run: cargo +stable build --release --locked -p fibula-cli --target "$TARGET"
      - name: Try the program and pack it
        run: |
          program="target/$TARGET/release/fibula$SUFFIX"
          "$program" crates/fibula/tests/fixtures/sample.doc | grep "Field notes on brooches"
          version=$("$program" --version | cut -d ' ' -f 2)
          if [ "$GITHUB_REF_TYPE" = tag ] && [ "$GITHUB_REF_NAME" != "v$version" ]; then
            echo "the tag $GITHUB_REF_NAME is not the version $version" >&2
            exit 1
          fi
          name="fibula-$version-$TARGET"
          mkdir -p dist "$name/completions"
          cp "$program" README.md LICENSE-APACHE LICENSE-MIT "$name"
          "$program" generate man > "$name/fibula.1"
          for pair in bash:fibula.bash elvish:fibula.elv fish:fibula.fish powershell:_fibula.ps1 zsh:_fibula; do
            "$program" generate completions "${pair%:*}" > "$name/completions/${pair#*:}"
          done
          if [ "$RUNNER_OS" = Windows ]; then 7z a "dist/$name.zip" "$name"; else tar czf "dist/$name.tar.gz" "$name"; fi
      - uses: actions/upload-artifact@v4
        with: { name: "binary-${{ matrix.target }}", path: dist, if-no-files-found: error }

  wheel:
    strategy:
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15-intel, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with: { python-version: "3.12" }
      - uses: PyO3/maturin-action@v1
        with:
          args: --release --locked --out dist
          manylinux: auto
          rust-toolchain: stable
      - name: Try the wheel
        run: |
          python -m pip install --no-index dist/*.whl
          python -I -c "import fibula; assert 'brooches' in fibula.read('crates/fibula/tests/fixtures/sample.doc').to_text()"
          fibula --version
      - uses: actions/upload-artifact@v4
        with: { name: "wheel-${{ matrix.os }}", path: dist, if-no-files-found: error }

  sdist:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: PyO3/maturin-action@v1
        with: { command: sdist, args: --out dist, rust-toolchain: stable }
      - uses: actions/upload-artifact@v4
        with: { name: sdist, path: dist, if-no-files-found: error }

  release:
    if: github.event_name == 'push'
    needs: [binary, wheel, sdist]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { path: dist, merge-multiple: true }
      - name: Draft the release
        working-directory: dist
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          sha256sum -- * > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --verify-tag --generate-notes ./*
