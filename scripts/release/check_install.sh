#!/usr/bin/env bash
# Installs the last commit in each way that users do, outside the checkout, and runs what was installed:
# the command from a git URL and from the packaged crate, the lexer alone as a dependency, and the
# Python package from a git URL and from a wheel.
#
# Usage: scripts/release/check_install.sh
#
# All builds share one directory. Set CARGO_TARGET_DIR to keep it from run to run.
set -euo pipefail
repository=$(cd "$(dirname "$0")/../.." && pwd)
commit=$(git -C "$repository" rev-parse HEAD)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$scratch/target}
export PIP_DISABLE_PIP_VERSION_CHECK=1
cd "$scratch"

git clone --quiet --no-checkout "$repository" clone
git -C clone checkout --quiet -B checked "$commit"
url=file://$scratch/clone
cp -R clone/corpora tree
files=$(($(find tree -name '*.java' | wc -l)))

# Usage: expect WHAT EXPECTED ACTUAL
expect() {
    if [[ $2 != "$3" ]]; then
        echo "FAILED: $1: expected \"$2\", got \"$3\"" >&2
        exit 1
    fi
    echo "ok: $1 (at $SECONDS s)"
}

# Usage: check_command WHAT CARGO-INSTALL-ARGUMENT...
check_command() {
    cargo install --quiet --locked --force --root installed "${@:2}"
    expect "$1" "$files" "$(installed/bin/jlscan stats --format json tree |
        python3 -c 'import json, sys; print(json.load(sys.stdin)["files"])')"
}

# Usage: check_package WHAT REQUIREMENT
check_package() {
    venv/bin/pip install --quiet --no-compile "$2"
    expect "$1" "$files 3 True" "$(venv/bin/python -c '
import importlib.resources, jlscan
typed = importlib.resources.files("jlscan").joinpath("py.typed").is_file()
print(jlscan.scan("tree").read_all().num_rows, len(jlscan.tokenize("int n;")), typed)')"
    venv/bin/pip uninstall --quiet --yes jlscan
}

check_command "the command from a git URL" --git "$url" jlscan

cargo package --quiet --locked --no-verify --manifest-path clone/Cargo.toml --target-dir packaged
mkdir unpacked
tar -xzf packaged/package/jlscan-*.crate -C unpacked --strip-components 1
check_command "the command from the packaged crate" --path unpacked

cargo new --quiet --vcs none user
echo 'jlscan = { path = "../unpacked", default-features = false }' >>user/Cargo.toml
cat >user/src/main.rs <<'END'
fn main() -> Result<(), jlscan::TooLarge> {
    println!("{}", jlscan::Lexer::new().lex("int n;")?.len());
    Ok(())
}
END
expect "the lexer alone" 3 "$(cargo run --quiet --manifest-path user/Cargo.toml)"
expect "the lexer alone needs no command line, Arrow, threads or allocator" \
    "bytemuck chardetng encoding_rs fearless_simd memchr simdutf8" \
    "$(cargo tree --quiet --manifest-path user/Cargo.toml --package jlscan --edges normal --depth 1 --prefix none |
        awk 'NR > 1 { print $1 }' | xargs)"

python3 -m venv venv
check_package "the Python package from a git URL" "git+$url#subdirectory=bindings/python"
venv/bin/pip wheel --quiet --no-deps --wheel-dir wheels clone/bindings/python
check_package "the abi3 wheel, built from a path" wheels/jlscan-*-abi3-*.whl
