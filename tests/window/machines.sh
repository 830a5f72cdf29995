#!/usr/bin/env bash
# The Elf's panel, the cassette and the debugger, in the real window.
# shellcheck source=tests/window.bash
source "$(dirname "$0")/../window.bash"

# An empty machine starts with RUN down. Key in 7B, which turns Q on, and run it.
open_window --variant elf-demo --interpreter none --save-state elf.state
click 343 460 # LOAD up
for x in 263 314 364 479 530 580 429; do click $x 580; done
click 479 580
click 236 460
sleep 0.3
click 343 460
click 556 460
eventually colour_is 238 287 ff4b3a # the Q lamp
close_window
cosmac run --load-state elf.state --frames 0 --dump ram.bin
[[ $(byte_at ram.bin 0) == 7b ]]

# The same from the keyboard: two digits, then Enter.
open_window --variant elf-demo --interpreter none --save-state elf.state
press alt+l a c Return 3 x Return x 1 Return
sleep 0.3
press alt+l alt+r
eventually colour_is 238 287 ff4b3a
close_window
expect 0 '^0000: 7B 30 01 00' cosmac debug --load-state elf.state <<<'x 0 4'

# Loading a tape through the monitor, as on the real machine.
echo '6007 6100 F029 D115 1208' >seven.hex
cosmac tape encode seven.hex -o seven.wav
open_window --interpreter none --tape-in seven.wav
press ctrl+m
tone_is() {
    colour_is 1065 455 "$1"
}
for key in '' x x x x c; do
    [[ -z $key ]] || xdotool keydown $key
    [[ -z $key ]] || eventually tone_is ff4b3a
    [[ -z $key ]] || xdotool keyup $key
    sleep 0.3
    eventually tone_is 4a1512
done
press 3
readout_is_back() {
    colour_is 33 523 ecf2ff && colour_is 160 523 ecf2ff && colour_is 257 537 ecf2ff # 02FF
}
eventually readout_is_back
press ctrl+r
eventually shows 7
close_window

# A program that goes off the rails says so, and F12 opens the debugger at the culprit.
echo '6005 6100 00FF F029 D115 120A' >high.hex
open_window high.hex --save-state high.state
eventually colour_is 700 56 6e2420
press F12
xdotool type 'set PC = 206'
press Return
click 52 317 # V0
xdotool type '9'
press Return
press F6 F6 shift+F6
close_window
expect 0 '^[0-9]+ 0208 D115 8128 09' cosmac debug --load-state high.state <<<where
