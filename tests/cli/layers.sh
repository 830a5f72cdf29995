#!/usr/bin/env bash
# Includes point down or sideways and go round no circle, and the library touches nothing outside
# itself. docs/architecture.md draws the same layers.
# shellcheck source=tests/script.bash
source "$(dirname "$0")/../script.bash"

declare -A height=([base]=0 [chips]=1 [boards]=2 [machine]=3 [chip8]=4 [formats]=4 [asm]=4 [octo]=4
   [load]=5
    [debug]=6 [check]=6 [recognise]=7 [player]=8 [api]=9 [host]=10 [host/posix]=10 [host/windows]=10 [web]=10
    [cli]=11
    [desktop/devices]=11 [desktop/stored]=12 [desktop/widgets]=13 [desktop/session]=14
    [desktop/library]=15 [desktop/views]=16 [desktop]=17)
cd "$project/src"
grep -roP --include='*.[ch]' --exclude-dir=node_modules '^#include "\K(?!cosmac/)[\w/]+(?=\.h")' -- * | sed -E 's/\.[ch]:/ /' >"$scratch/includes"
while read -r from to; do
    ((height[${to%/*}] <= height[${from%/*}])) || fail "$from includes $to, which is above it"
    [[ $from != desktop/* || $to != cli/* ]] || fail "$from includes $to"
    [[ $from != cli/* || $to != desktop/* ]] || fail "$from includes $to"
done <"$scratch/includes"
grep -E '^(octo|load|check|recognise|player|api|host|desktop)/' "$scratch/includes" | tsort >/dev/null
for folder in "${!height[@]}"; do
    grep -q "\b${folder#*/}/" "$project/docs/architecture.md" || fail "the manual lacks $folder/"
done

library=$(dirname "$1")/libcosmac.so
if nm -D --undefined-only "$library" | grep -E ' (f?open|f?printf|f?puts|exit|time|clock|getenv|rand)(@|$)'; then
    fail "libcosmac calls on the outside world"
fi
