#!/bin/sh
# Rewrites expected/ with what SWI-Prolog answers to the goals in goals/, and the text beside each
# file in programs/ with what it prints there.
set -eu
cd "$(dirname "$0")"
export TZ=UTC LC_ALL=C.UTF-8
for goals in goals/*.pl; do
    swipl -q -f none -g main -t halt driver.pl -- "$goals" \
        </dev/null >"expected/$(basename "$goals" .pl).txt"
done
for program in programs/*.pl; do
    swipl -q -f none -g main -t halt "$program" </dev/null >"${program%.pl}.txt"
done
