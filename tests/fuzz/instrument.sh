#!/usr/bin/env bash
# Stands in for rustc, and adds libFuzzer's coverage counters to whylog but not its dependencies.
[ "${CARGO_CRATE_NAME:-}" = whylog ] || exec "$@"
exec "$@" -Copt-level=1 -Cpasses=sancov-module \
    -Cllvm-args=-sanitizer-coverage-level=3 \
    -Cllvm-args=-sanitizer-coverage-inline-8bit-counters \
    -Cllvm-args=-sanitizer-coverage-pc-table
