#!/usr/bin/env bash
# Keys, clicks, the browser, pausing and reloading, in the real window.
# shellcheck source=tests/window.bash
source "$(dirname "$0")/../window.bash"

open_window echo.asm
eventually is_listening
shows none
key_in w
eventually shows 5
eventually is_listening
click 'key 6'
eventually shows 6

# A tap made while paused waits for the machine.
eventually is_listening
press p
frame=$(fact frame)
press a
is time paused frame "$frame" queued 2 keys 0000
locate Paused
press p
eventually shows 7

# Reset leaves memory alone, and the program starts by clearing the screen.
eventually is_listening
press ctrl+r
eventually is_listening
eventually shows none

# The program reloads when the file changes; a broken file leaves the old program running.
echo 'nonsense here' >>echo.asm
eventually grep -q 'echo.asm:7:' window.err
eventually locate 'notice The old code is still running*echo.asm:7:*'
key_in x
eventually shows 0
sed -i '$d; s/LD V0, K/LD V0, 9/; s/JP wait/JP $/' echo.asm
eventually shows 9
locate 'notice *' && fail "the banner stayed after a good reload"
close_window

# Keys go by position, so AZERTY's Z is where W was.
setxkbmap fr
echo 'F00A F029 D115 1206' >once.hex
open_window once.hex
key_in z
eventually shows 5
close_window

# Shortcuts go by their letters, or by position on a non-Latin layout.
for layout in ru gr; do
    setxkbmap $layout
    rm -rf .local/share/cosmac/programs
    open_window --example counter
    press 33 # the X server's codes for the places of P, S and Q
    is time paused
    press ctrl+39
    compgen -G '.local/share/cosmac/programs/*/slot-1.state' >/dev/null
    xdotool key ctrl+24
    wait "$app"
done

# Under Dvorak, P is where the keypad has D. It pauses any game that does not use that key.
setxkbmap us dvorak
open_window --example tank
press 27
is time paused
close_window
open_window once.hex
eventually is_listening
press 27
is time running
press ctrl+space
is time paused
close_window
