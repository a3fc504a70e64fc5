#!/usr/bin/env bash
# Runs the lexer's tests under QEMU: on NEON, and on an x86-64 without AVX2.
# For Debian 12 on x86-64; it installs what it needs, which takes root.
# Usage: scripts/testing/test_emulated.sh [neon|nehalem]...
set -euo pipefail
cd "$(dirname "$0")/../.."

tests=(test --locked --no-default-features --lib --test vector --test context --test conformance)
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-target}/emulated

install() {
    dpkg --status "$@" >/dev/null 2>&1 || { apt-get update && apt-get install --yes --no-install-recommends "$@"; }
}

nehalem() {
    install qemu-user
    CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_RUNNER="qemu-x86_64 -cpu Nehalem" cargo "${tests[@]}"
}

neon() {
    local target=aarch64-unknown-linux-gnu compiler=rustc
    # The loader and the C library must both come from here: a mixed pair hangs on its first thread.
    local root=/usr/aarch64-linux-gnu
    install qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross
    if [[ ! -d $(rustc --print target-libdir --target $target) ]]; then
        # The toolchain has no standard library for ARM, so Debian's compiler stands in.
        dpkg --add-architecture arm64
        install rustc-web libstd-rust-web-dev:arm64
        compiler=/usr/bin/rustc
    fi
    RUSTC=$compiler \
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L $root -E LD_LIBRARY_PATH=$root/lib" \
        cargo "${tests[@]}" --target $target --ignore-rust-version
}

(($#)) || set -- neon nehalem
for processor; do
    case $processor in
        neon | nehalem) "$processor" ;;
        *) echo "usage: $0 [neon|nehalem]..." >&2 && exit 2 ;;
    esac
done
