#!/usr/bin/env bash
# Fuzz under AddressSanitizer, one target after another. Needs `cargo install cargo-fuzz` and a C++ compiler,
# and for the first inputs of two targets zip, tar and Git 2.45.
#
# Usage: scripts/testing/fuzz.sh [SECONDS [TARGET...]]    (default: 600 seconds for each target)
#
# The exit status is not 0 after a finding, whose input is then in fuzz/artifacts.
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=${1:-600}
targets=("${@:2}")
((${#targets[@]})) || targets=(lexer decoder ascii symbols refs archive repository)

# Sanitizers are unstable flags of rustc; this allows them on a stable toolchain.
export RUSTC_BOOTSTRAP=1

dictionary=fuzz/corpus/dictionary
mkdir -p fuzz/corpus
tr ' ' '\n' <tests/conformance/pieces.txt | while read -r piece; do
    printf '"%s"\n' "$(printf %s "$piece" | od -An -v -tx1 | tr -d ' \n' | sed 's/../\\x&/g')"
done >"$dictionary"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export TMPDIR=$scratch

seed_archive() {
    mkdir s
    echo 'class A {}' | tee s/A.java >"s/$(printf 'Long%.0s' {1..30}).java"
    zip -qr "$1/zip" s
    zip -qr0 -fz "$1/zip64" s
    for format in gnu pax ustar; do tar -b1 --format=$format -cf "$1/$format" s/A.java s/L* 2>/dev/null || true; done
    tar -czf "$1/tgz" s
}

# The letter before each file's bytes tells the target what they are.
seed_repository() {
    for format in files reftable; do
        git init -q -b main --ref-format=$format $format
        mkdir $format/a
        echo 'class A {}' >$format/a/A.java
        for step in 'add .' 'commit -qm 1' 'checkout -qb other' 'commit -qm 2 --allow-empty' 'tag -am t v1' 'gc -q'; do
            git -C $format -c user.name=test -c user.email=test@example.com $step
        done
    done
    cd files
    keep() { { printf %s "$2" && cat; } >"$1/$2$3"; }
    git cat-file commit HEAD | keep "$1" c ''
    git cat-file tree HEAD:a | keep "$1" t ''
    printf '\n\4\x90\3\1x' | keep "$1" d ''
    printf 'blob 1\0;' | keep "$1" o ''
    tail -c +13 .git/objects/pack/*.pack | keep "$1" e ''
    cat .git/objects/pack/*.idx | keep "$1" x ''
    cat ../reftable/.git/reftable/*.ref | keep "$1" r ''
    keep "$1" p '' <.git/packed-refs
    keep "$1" l '' <.git/logs/HEAD
    printf '[includeIf "gitdir:a*/"]\npath=config\n[branch "main"]\nremote=.\nmerge=x\n' | cat .git/config - | keep "$1" g ''
    for form in --index-version=2 --index-version=4 --split-index; do
        git update-index $form
        keep "$1" i $form <.git/index
    done
}

for target in "${targets[@]}"; do
    corpus=$PWD/fuzz/corpus/$target
    mkdir -p "$corpus"
    case $target in
    archive | repository)
        (cd "$scratch" && "seed_$target" "$corpus")
        options=(-- -max_len=8192)
        ;;
    # New inputs go into the first folder. A few blocks of 64 units reach every path, and run often.
    *) options=(tests/cases -- -max_len=300 -len_control=20 -dict="$dictionary") ;;
    esac
    cargo fuzz run --sanitizer address --codegen-units 16 "$target" "$corpus" "${options[@]}" \
        -max_total_time="$seconds" -timeout=10 -print_final_stats=1
done
