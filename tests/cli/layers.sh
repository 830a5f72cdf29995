#!/usr/bin/env bash
# Checks the structure of src/: no include points up, no modules include each other in a circle,
# few lines name a board, and libcosmac does no input or output. docs/architecture.md draws the layers.
# shellcheck source=tests/script.bash
source "$(dirname "$0")/../script.bash"

# The layers, from the bottom up. A file may include headers from its own folder and from lower
# layers. Folders that share a layer may not include each other.
layers=(base chips boards machine chip8 asm octo formats load debug check recognise player
    'api web web/page host' 'host/posix host/windows' 'cli desktop/devices'
    desktop/stored desktop/widgets desktop/session desktop/library desktop/views desktop)
most_board_lines=10

declare -A height
for i in "${!layers[@]}"; do
    for folder in ${layers[i]}; do height[$folder]=$i; done
done

# Each function below prints one line for each fault that it finds.

find_unknown_folders() {
    local folder
    find . -name node_modules -prune -o -type f -printf '%h\n' | sort -u | while read -r folder; do
        [[ -v height[${folder#./}] ]] || echo "src/${folder#./} is in no layer of this test"
    done
    for folder in "${!height[@]}"; do
        [[ -d $folder ]] || echo "src/$folder is in a layer of this test, but does not exist"
        [[ $folder == web/page ]] || grep -q "\b${folder#*/}/" "$project/docs/architecture.md" ||
            echo "docs/architecture.md does not mention $folder/"
    done
}

find_upward_includes() {
    local file line header from to
    while IFS=: read -r file line header; do
        from=${file%/*} to=${header%/*}
        if [[ ! -v height[$from] || ! -v height[$to] ]]; then
            echo "src/$file:$line: includes $header, but one of the two is in no layer"
        elif [[ $from != "$to" ]] && ((height[$to] >= height[$from])); then
            echo "src/$file:$line: includes $header, which is not in a lower layer"
        elif [[ $to =~ ^(cli|web|host/.*)$ && $from != "$to" ]]; then
            echo "src/$file:$line: includes $header, which is private to $to/"
        fi
    done <"$scratch/includes"
}

# X.c and X.h are one module. tsort names the modules of each circle on its standard error.
find_circles() {
    sed -E 's/\.[ch]:[0-9]+:/ /; s/\.[ch]$//' "$scratch/includes" >"$scratch/modules"
    tsort "$scratch/modules" >/dev/null 2>"$scratch/circles" && return
    awk '/loop|cycle/ { printf "%sThese modules include each other in a circle:", (NR > 1 ? "\n" : ""); next }
         { printf " %s", $2 } END { print "" }' "$scratch/circles" | sort -u
}

# The tables of format names and finding names are left out: some of those are variants' names too.
find_board_names() {
    local variants count
    variants=$(cosmac variants | sed -n 's/^\([^ :]*\):.*/\1/p' | sed 's/\./\\./g' | paste -sd'|')
    [[ $variants == *vip* ]] || fail "cosmac variants did not list the VIP"
    {
        search 'BOARD_(VIP|ELF|ETI|TURBO)|(vip|elf|eti|turbo)_(board|wiring)\b|is_turbo|\b(ETI|ELF|TURBO)_[A-Z]'
        search "\"($variants)\"|'($variants)'" | sed -E '/^(formats\/program|check\/finding)\.c:/d'
    } | sed -E '/^(boards|chip8)\//d; s/^/src\//' | sort -u -t: -k1,1 -k2,2n >"$scratch/board_lines"
    count=$(wc -l <"$scratch/board_lines")
    ((count > most_board_lines)) || return 0
    echo "$count lines outside boards/ and chip8/ name a board, and at most $most_board_lines may:"
    cat "$scratch/board_lines"
}

find_library_io() {
    nm -D --undefined-only "$1" |
        sed -nE 's/.* (f?open|f?printf|f?puts|exit|time|clock|getenv|rand)(@.*|$)/libcosmac calls \1/p'
}

# search PATTERN GREP_OPTIONS...: prints the matching lines of src/. To find none is not an error.
search() {
    grep -rnP --exclude-dir=node_modules "${@:2}" -e "$1" -- * || (($? == 1))
}

cd "$project/src"
search '^\s*#\s*include\s*"\K(?!cosmac/)[^"]+' -o --include='*.[ch]' >"$scratch/includes"
[[ -s $scratch/includes ]] || fail "no include was found in src/"
{
    find_unknown_folders
    find_upward_includes
    find_circles
    find_board_names
    find_library_io "$(dirname "$1")/libcosmac.so"
} >"$scratch/faults"
[[ ! -s $scratch/faults ]] || fail $'src/ breaks these rules:\n'"$(<"$scratch/faults")"$'\n'
