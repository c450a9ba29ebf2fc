#!/bin/sh
# Rewrites expected/ with what SWI-Prolog answers to the goals in goals/.
set -eu
cd "$(dirname "$0")"
for goals in goals/*.pl; do
    TZ=UTC LC_ALL=C.UTF-8 swipl -q -f none -g main -t halt driver.pl -- "$goals" \
        </dev/null >"expected/$(basename "$goals" .pl).txt"
done
