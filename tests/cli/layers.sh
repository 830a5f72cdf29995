#!/usr/bin/env bash
# Includes point down or sideways, and the library touches nothing outside itself.
# shellcheck source=tests/script.bash
source "$(dirname "$0")/../script.bash"

declare -A height=([base]=0 [chips]=1 [boards]=2 [machine]=3 [chip8]=4 [formats]=4 [asm]=4 [load]=4 [recognise]=4
    [debug]=5 [check]=5 [host]=6 [cli]=7 [desktop]=8)
cd "$project/src"
while IFS=/: read -r from file to; do
    [[ $to == cosmac ]] || ((height[$to] <= height[$from])) || fail "$from/$file includes $to/"
    [[ $from/$to != desktop/cli ]] || fail "$from/$file includes $to/"
done < <(grep -oP '^#include "\K\w+(?=/)' -- */*.[ch])

library=$(dirname "$1")/libcosmac.so
if nm -D --undefined-only "$library" | grep -E ' (f?open|f?printf|f?puts|exit|time|clock|getenv|rand)(@|$)'; then
    fail "libcosmac calls on the outside world"
fi
