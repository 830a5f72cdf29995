#!/usr/bin/env bash
# Tests one program in every form, and the files and options that must be refused.
# shellcheck source=tests/script.bash
source "$(dirname "$0")/../script.bash"

for file in "$tests"/inputs/same/*; do
    cosmac run "$file" | cmp - "$tests/dumps/vip-eight/screen.txt"
    cosmac run - <"$file" | cmp - "$tests/dumps/vip-eight/screen.txt"
done

refused() {
    expect 2 "$1: .*$2" cosmac run "$tests/inputs/refused/$1"
    expect 2 "$1: .*$2" cosmac --variant vip "$tests/inputs/refused/$1"
}
refused empty.ch8 'empty'
refused too-large.ch8 '3585 bytes, and 3232 fit.*--ram 8K'
refused bad-checksum.hex 'line 2: .*77.*E5.*--force'
refused beyond-memory.hex 'FFA0 lies outside RAM.*--force'
refused letter-o.txt 'line 5: .*letter O where a zero'
refused eti-660.hex 'ETI 660'
refused archive.zip 'archive; unpack'
for file in bad-checksum.hex beyond-memory.hex; do
    cosmac run --force "$tests/inputs/refused/$file" | cmp - "$tests/dumps/vip-eight/screen.txt"
done

echo 1200 >loop.hex
truncate -s $((16 * 1024 * 1024 + 1)) huge.ch8
expect 2 'missing.ch8: .*No such file' cosmac run missing.ch8
expect 2 'Is a directory' cosmac run .
expect 2 'huge.ch8: .*16 MiB' cosmac run huge.ch8
expect 2 '16 MiB' cosmac run /dev/zero
expect 2 '--frame-rate is an unknown option' cosmac run --frame-rate 2
expect 2 '--frames needs a value' cosmac run --frames
expect 2 '--frames: "-1" is not' cosmac run --frames -1
expect 2 'belongs to .cosmac run' cosmac debug --trace -
expect 2 'no variant "vic"; choose one of vip, elf-4k' cosmac run --variant vic
expect 2 '--ram 5K: the VIP takes' cosmac run --ram 5K
expect 2 'only the relocatable' cosmac run --origin 0400
expect 2 '--keys: line 1' cosmac run --keys 10:5
expect 2 'loop.hex: it has 2 bytes, but the monitor' cosmac run --monitor loop.hex
expect 2 'is not FILE@ADDR' cosmac run --load loop.hex
expect 2 '2000 lies outside RAM' cosmac run --load loop.hex@2000
expect 2 'not a saved state' cosmac run --load-state loop.hex
expect 2 'not a sound file' cosmac run --tape-in loop.hex
expect 2 'no cassette' cosmac run --variant elf-4k --tape-out t.wav
expect 2 'no example "x"' cosmac run --example x
expect 2 'one file too many' cosmac run loop.hex loop.hex
expect 2 'encode or decode' cosmac tape loop.hex
expect 2 'would be overwritten' cosmac run --dump loop.hex ./loop.hex
expect 2 'would be overwritten' cosmac run --dump loop.hex --load loop.hex@300
expect 2 'would be overwritten' cosmac run --dump new --screen new
expect 2 'no display' cosmac loop.hex
expect 0 '^cosmac [0-9.]+$' cosmac --version
expect 0 '--expect FILE' cosmac run --help

# Every command reports bytes that overwrite others, and lines that are skipped.
printf '\322\1%.0s' {1..384} >long.bin
expect 0 'loop.hex: warning: the program lies on top of the given interpreter, from 0200;.*--load FILE@0300' \
    cosmac run --frames 0 --interpreter long.bin loop.hex
cosmac run --frames 0 --interpreter long.bin --load loop.hex@0300 --dump ram.bin 2>said.err
[[ ! -s said.err && $(byte_at ram.bin 200) == d2 && $(byte_at ram.bin 300) == 12 ]]
expect 0 'loop.hex@1FF: patches the interpreter, from 01FF' cosmac run --frames 0 --load loop.hex@1FF
expect 0 'loop.hex@204: patches the program, from 0204' cosmac run --example eight --load loop.hex@204
printf '0200 1202\n0202 1202\nF090\n' >stray.txt
echo 1202 1202 >tail.hex
for command in run check disasm 'run --frames 0 --load tail.hex@200 --expect'; do
    # shellcheck disable=SC2086 # The variable holds several words.
    expect 0 'stray.txt: warning: line 3: this looks like data' cosmac $command stray.txt
done

# A file's name cannot send control codes to the terminal, or break JSON.
odd=$'a\e[2J"\xFF\n.ch8'
expect 2 'a\\x1B\[2J"\\xFF\\x0A.ch8' cosmac run "$odd"
printf '\0\377' >"$odd"
expect 1 '^a\\x1B\[2J"\\xFF\\x0A.ch8: error' cosmac check "$odd"
expect 1 '"a\\u001b\[2J\\"�\\n.ch8"' cosmac check --json "$odd"
