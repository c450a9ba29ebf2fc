#!/usr/bin/env bash
# Builds the WebAssembly module, and prints its path.
set -euo pipefail
cd "$(dirname "$0")"

target=wasm32-unknown-unknown
export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$(cd ../../.. && pwd)/target}/playground"
# The module can never grow past 1 GiB, whatever a program does.
export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="-C link-arg=--max-memory=$((1 << 30)) \
    -C link-arg=-zstack-size=$((4 << 20))"
# The library's lock file decides the versions. Cargo drops what this package does not need.
cp ../../../Cargo.lock Cargo.lock

if [ -d "$(rustc --print target-libdir --target $target)" ]; then
    cargo build --release --target $target
elif [ -d /usr/lib/rustlib/src/rust/library ] && command -v wasm-ld-22 >/dev/null; then
    # Debian has the standard library for this target only as source.
    PATH="/usr/bin:$PATH" RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
        CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22 \
        cargo build --release --target $target -Zbuild-std=std,panic_abort
else
    echo "error: Rust cannot build for $target here. Run \`rustup target add $target\`," \
        "or install Debian's rustc-web, cargo-web, rust-web-src and lld-22." >&2
    exit 1
fi
echo "$CARGO_TARGET_DIR/$target/release/whylog_playground.wasm"
