#!/usr/bin/env bash
# Runs every console transcript in the manual, and checks each command's output and exit status.
# shellcheck source=tests/script.bash
source "$(dirname "$0")/../script.bash"

# Prints the status with which a command must exit: 0, unless the manual shows it failing.
expected_status() {
    case $1 in
    *'cosmac check beep.hex' | *'20:-6 --frames 60 --expect moved.txt' | *"'6001 F000 0300'"*) echo 1 ;;
    *'cosmac asm oops.8o'*) echo 2 ;;
    *) echo 0 ;;
    esac
}

ran=0
for page in "$project"/README.md "$project"/docs/*.md; do
    mkdir "$(basename "$page")"
    cd "$(basename "$page")"
    # A listing that opens with its own file name is saved under that name.
    awk '/^```/ { name = ""; fresh = !fresh; first = fresh; next }
         first && /^[;#] [a-z-]+\.(asm|txt|8o)$/ { name = $2 }
         { first = 0 } name { print > name }' "$page"
    # shellcheck disable=SC2016 # Markdown's backticks
    sed -n '/^```console$/,/^```$/{/^```/!p}' "$page" >../shown
    while IFS= read -r line; do
        [[ $line == '$ '* ]] || continue
        echo "$line"
        status=0
        bash -e -o pipefail -c "${line#'$ '}" 2>&1 </dev/null || status=$?
        expected=$(expected_status "$line")
        ((status == expected)) || fail "$page: $line exited $status, not $expected"
        ran=$((ran + 1))
    done <../shown >../printed
    diff -Z ../shown ../printed || fail "$page is out of date"
    cd ..
done
((ran > 20))
