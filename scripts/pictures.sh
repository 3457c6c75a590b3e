#!/usr/bin/env bash
# pictures.sh PROGRAM: draws the manual's pictures again. The first two are the program's own
# output, for the commands that the README shows above them.
set -euo pipefail

program=$(readlink -f "$1")
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The outcome that it draws is forbidden, so the exit code is 1.
"$program" check samples/litmus/Publication.java --test '\.Final$' --freeze=none \
  --graph docs/pictures/witness.svg >/dev/null || (($? == 1))

"$program" compare samples/compare/Segments.java --no-bench --html "$scratch/report.html" >/dev/null
browser=(chromium --headless --disable-gpu --hide-scrollbars "--user-data-dir=$scratch/profile")
# Chromium does not start as root with its sandbox on. The page is ours, and has no script.
((EUID != 0)) || browser+=(--no-sandbox)
"${browser[@]}" --window-size=1000,920 "--screenshot=$scratch/compare.png" "file://$scratch/report.html"
mv "$scratch/compare.png" docs/pictures/compare.png

dot -Tsvg docs/pictures/pipeline.dot -o docs/pictures/pipeline.svg
