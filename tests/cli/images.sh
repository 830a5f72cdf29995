#!/usr/bin/env bash
# Checks the interpreters and the examples, byte for byte.
# shellcheck source=tests/script.bash
source "$(dirname "$0")/../script.bash"

# pin VARIANT HEX_START SIZE SHA1
pin() {
    cosmac run --variant "$1" --frames 0 --dump ram.bin
    [[ $(dd if=ram.bin bs=1 skip=$((16#$2)) count="$3" status=none | sha1sum) == "$4  -" ]] ||
        fail "the $1 interpreter has changed"
}
pin vip 0000 512 8aa634c239004ff041c9adbf9144bd315ab5fc77
pin elf-4k 0000 4096 d34491b0e45b367e1a9c2ff059ea901d616e3957
pin elf-4k-extended 0000 4096 727019a23be728f48d193e67103b827b661d7ff1
pin elf-1.25k 0400 1024 9da9d9371a3e394b0ad172eaadb5b911ecae9e64
pin relocatable 0A00 1024 4d0ae4eafb1a4fafce2dc3322e83b2c1ab094b0e
pin elf-demo 0000 256 bac84b8dc7a1e48e0cab76fa48ba83328953e5a0

# Each example that has a known dump must give that dump.
while read -r example dump; do
    read -ra arguments <"$tests/dumps/$dump/args"
    cosmac run "${arguments[@]}" --example "$example" --expect "$tests/dumps/$dump/ram.hex"
done <<'END'
eight vip-eight
moving-eight vip-moving-eight
counter vip-counter
decimal vip-decimal
tank vip-tank
addition elf-4k-addition
addition-1.25k elf-1.25k-addition
ascii elf-4k-extended-ascii
field relocatable-field
demo-add elf-demo-add
demo-subroutine elf-demo-subroutine
demo-problems elf-demo-problems
END
listed=$(cosmac examples | grep -cE ' (vip|elf-[^ ]+|relocatable|super-chip|chip-8x|eti-660) ')
files=$(find "$project/roms/examples" -type f | wc -l)
((listed == files)) || fail "cosmac examples lists $listed programs, but roms/examples has $files"
expect 0 '0700-07FF  program, 256 bytes' cosmac variants
