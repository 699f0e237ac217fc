#!/usr/bin/env bash
# Fills fuzz/corpus from the fixtures, from the inputs that the unit tests build, and from any files given.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
corpus=$root/fuzz/corpus
unit_tests=(cargo test --quiet --manifest-path "$root/Cargo.toml" -p fibula --lib --)

mkdir -p "$corpus/files"
[ $# = 0 ] || cp -- "$@" "$corpus/files"
FUZZ_SEEDS=$corpus "${unit_tests[@]}" --skip fuzzing:: --skip random
FUZZ_CORPUS=$corpus "${unit_tests[@]}" --ignored fuzzing::seeds
rm -rf "$corpus/files"
