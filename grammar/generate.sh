#!/usr/bin/env bash
# Makes prolog.rs from prolog.lalrpop. The result is committed, so that an installation need not
# build lalrpop. With --check, this only tells whether the committed parser is current.
set -euo pipefail
cd "$(dirname "$0")"

version=0.23.2
tools="${CARGO_TARGET_DIR:-../target}/lalrpop-$version"
[ -x "$tools/bin/lalrpop" ] ||
    cargo install --quiet --debug --config profile.dev.debug=false --locked --root "$tools" \
        --no-default-features --features pico-args "lalrpop@$version"

"$tools/bin/lalrpop" --force --level quiet --out-dir "$tools" prolog.lalrpop
if [ "${1:-}" != --check ]; then
    cp "$tools/prolog.rs" prolog.rs
elif ! cmp --silent "$tools/prolog.rs" prolog.rs; then
    echo "error: grammar/prolog.rs is out of date; run grammar/generate.sh" >&2
    exit 1
fi
