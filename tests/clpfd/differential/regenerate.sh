#!/bin/sh
# Rewrites the .txt files with what SWI-Prolog answers to the goals in the .pl files.
set -eu
cd "$(dirname "$0")"
for topic in errors order residuals; do
    swipl -q -f none -g "run('$topic.pl')" -t halt driver.pl </dev/null >"$topic.txt"
done
