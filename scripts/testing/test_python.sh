#!/usr/bin/env bash
# Lints all Python in the repository, builds the wheel, and tests it in .venv, which this sets up.
#
# Usage: scripts/testing/test_python.sh [PYTEST ARGUMENT...]
#
# Needs Python 3.11 or later, and for Spark a Java 17 or later. The tests compare the package with
# the command: JLSCAN names a binary, and without it the release binary is built.
set -euo pipefail
cd "$(dirname "$0")/../.."
binding=bindings/python

[[ -x .venv/bin/python ]] || python3 -m venv .venv
# shellcheck source=/dev/null
source .venv/bin/activate
export PIP_DISABLE_PIP_VERSION_CHECK=1
pip install --quiet --no-compile --requirement "$binding/requirements-dev.txt"
[[ -d .venv/old-polars ]] || pip install --quiet --no-compile --target .venv/old-polars polars==1.17.1

ruff check
ruff format --check
mypy

if [[ -z ${JLSCAN:-} ]]; then
    cargo build --release --locked
    export JLSCAN=${CARGO_TARGET_DIR:-$PWD/target}/release/jlscan
fi

wheels=$(mktemp -d)
trap 'rm -r "$wheels"' EXIT
cargo fmt --check --manifest-path "$binding/Cargo.toml"
maturin build --quiet --release --locked --manifest-path "$binding/Cargo.toml" --out "$wheels"
# In the release profile this reuses the macros and build scripts that were just compiled.
cargo clippy --quiet --release --locked --manifest-path "$binding/Cargo.toml" -- -D warnings
pip install --quiet --force-reinstall --no-deps "$wheels"/*.whl

pytest --quiet "$binding" "$@"
