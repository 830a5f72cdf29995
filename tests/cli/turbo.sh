#!/usr/bin/env bash
# Tests the turbo board from the command line: its options, its messages, and every tool on it.
# shellcheck source=tests/script.bash
source "$(dirname "$0")/../script.bash"

echo '6005 6108 8016 7201 1206' >shift.hex
expect 0 ' 0206 7201 0000 0208' cosmac run --variant cowgod --steps 4 --trace - shift.hex
expect 0 ' 0206 7201 0000 0408' cosmac run --variant cowgod --quirks -shift --steps 4 --trace - shift.hex
expect 0 ' 0206 7201 0000 0208' cosmac run --variant octo --quirks 'Shift, -wrap' --steps 4 --trace - shift.hex
[[ $(cosmac run --variant octo --speed 7 --frames 10 --trace - shift.hex | wc -l) == 70 ]]
expect 0 '70 instructions in 10 frames: 7.0 ' cosmac run --variant octo --speed 7 --frames 10 --profile shift.hex
expect 2 'vip is a real machine.*super-chip or octo$' cosmac run --speed 7 shift.hex
expect 2 'no quirk "clip"; choose from shift,' cosmac run --variant octo --quirks clip shift.hex
expect 2 'from 1 to 10000' cosmac run --variant octo --speed 0 shift.hex
expect 2 'takes only 64K' cosmac run --variant octo --ram 4K shift.hex
expect 0 'never existed' cosmac variants

# A state keeps its speed unless it is given another, and a recorded script says how to replay it.
cosmac run --variant octo --speed 7 --quirks logic,-wrap --frames 10 --save-state saved --record log shift.hex >/dev/null
grep -q -- '--variant octo --speed 7 --quirks -wrap,logic shift.hex' log
[[ $(cosmac run --load-state saved --frames 12 --trace - | wc -l) == 14 ]]
[[ $(cosmac run --load-state saved --speed 50 --frames 12 --trace - | wc -l) == 100 ]]

{ printf '\x12\x00' && head -c 3582 /dev/zero; } >full.ch8
expect 0 works cosmac check --variant octo full.ch8
echo >>full.ch8
expect 2 'too large: 3585 bytes, and 3584 fit' cosmac run --variant octo full.ch8

finds() {
    echo "$4" >program.hex
    expect "$1" "$2" cosmac check --variant "$3" --frames 100 "${@:5}" program.hex
}
finds 0 'works +100% of 4 *$' super-chip '00FF F00A D010 00FD'
finds 1 'super-chip: 00FF at 0200 .*--variant super-chip' cowgod '00FF'
finds 1 'xo-chip: F002 at 0202' octo 'F00A F002'
finds 1 'bad-machine-call: 0300 at 0206' octo '6003 E09E 1202 0300'
finds 1 'undefined-instruction: E0FF at 0200' octo 'E0FF'
finds 1 'stack-overflow: 2200 at 0200' octo '2200'
finds 1 'stack-underflow: 00EE at 0200' octo '00EE'
finds 0 'hint: too-fast' octo '00FB 1200' --speed 1000 --frames 3

echo '6001 0300' >call.hex
expect 1 'call.hex: stopped: 0300 at 0202 calls machine code.*--variant vip' cosmac run --variant cowgod call.hex
expect 0 'Stopped: the program has stopped: 0300 at 0202' cosmac debug --variant cowgod call.hex <<<continue
expect 0 '=> 0204  8016' cosmac debug --variant octo shift.hex <<<$'step 100\nreverse-step 98'
expect 0 'F700 \(V0\) goes from 00 to 05' cosmac debug --variant octo shift.hex <<<$'watch V0\ncontinue'
expect 0 'LDN R6 +draw$' cosmac debug --example balloon <<<$'breaki draw\ncontinue'

cosmac run --example balloon --frames 30 --screen ours --screenshot title.png --gif title.gif
cosmac run --example balloon --frames 30 --interpreter "$project/roms/interpreters/turbo.asm" | cmp - ours
[[ $(wc -L <ours) == 128 && $(wc -l <ours) == 64 ]]
for file in title.png title.gif; do
    convert "$file" -coalesce -delete 0--2 -sample 128x64! -threshold 50% -negate -compress none pbm:- | tail -n +3 |
        tr -d ' \n' | tr 01 '.#' | cmp - <(tr -d '\n' <ours)
done
