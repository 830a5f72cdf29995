#!/usr/bin/env bash
# The Elf's panel, the cassette and the debugger, in the real window.
# shellcheck source=tests/window.bash
source "$(dirname "$0")/../window.bash"

# An empty machine starts with RUN down. Key in 7B, which turns Q on, and run it.
open_window --variant elf-demo --interpreter none --save-state elf.state
click LOAD
for bit in 6 5 4 3 2 1 0 2; do click "switch $bit"; done
click IN
click LOAD
eventually is queued 0 activity held
lamp_is_lit Q && fail "Q is on before the program has run"
click RUN
eventually lamp_is_lit Q
close_window
cosmac run --load-state elf.state --frames 0 --dump ram.bin
[[ $(byte_at ram.bin 0) == 7b ]]

# The same from the keyboard: two digits, then Enter.
open_window --variant elf-demo --interpreter none --save-state elf.state
press alt+l a c Return 3 x Return x 1 Return alt+l alt+r
eventually lamp_is_lit Q
close_window
expect 0 '^0000: 7B 30 01 00' cosmac debug --load-state elf.state <<<'x 0 4'

# Loading a tape through the monitor, as on the real machine.
echo '6007 6100 F029 D115 1208' >seven.hex
cosmac tape encode seven.hex -o seven.wav
open_window --interpreter none --tape-in seven.wav
press ctrl+m
for key in x x x x c; do
    eventually is_listening
    xdotool keydown $key
    eventually lamp_is_lit Q
    handled 1 keyup $key
done
is tape 0
key_in 3
eventually is activity finished
at_least tape 1
press ctrl+r
eventually shows 7
close_window

# A program that goes off the rails says so, and F12 opens the debugger at the culprit.
echo '6005 6100 00FF F029 D115 120A' >high.hex
open_window --variant vip high.hex --save-state high.state
eventually locate 'Debug it there'
press F12
write 'set PC = 206'
press Return
click V0
write 9
press Return
for key in F6 F6 shift+F6; do
    press $key
    eventually is time paused
done
close_window
expect 0 '^[0-9]+ 0208 D115 8128 09' cosmac debug --load-state high.state <<<where
