#!/usr/bin/env bash
# Fuzz under AddressSanitizer, one target after another. Needs `cargo install cargo-fuzz` and a C++ compiler.
#
# Usage: scripts/testing/fuzz.sh [SECONDS [TARGET...]]    (default: 600 seconds for each of lexer, decoder, ascii and symbols)
#
# The exit status is not 0 after a finding, whose input is then in fuzz/artifacts.
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=${1:-600}
targets=("${@:2}")
((${#targets[@]})) || targets=(lexer decoder ascii symbols)

# Sanitizers are unstable flags of rustc; this allows them on a stable toolchain.
export RUSTC_BOOTSTRAP=1

dictionary=fuzz/corpus/dictionary
mkdir -p fuzz/corpus
tr ' ' '\n' <tests/conformance/pieces.txt | while read -r piece; do
    printf '"%s"\n' "$(printf %s "$piece" | od -An -v -tx1 | tr -d ' \n' | sed 's/../\\x&/g')"
done >"$dictionary"

for target in "${targets[@]}"; do
    mkdir -p "fuzz/corpus/$target"
    # New inputs go into the first folder. A few blocks of 64 units reach every path, and run often.
    cargo fuzz run --sanitizer address --codegen-units 16 "$target" "fuzz/corpus/$target" tests/cases -- \
        -max_total_time="$seconds" -max_len=300 -len_control=20 -timeout=10 -dict="$dictionary" -print_final_stats=1
done
