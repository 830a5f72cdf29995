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
shows 6
press p
eventually shows 7

# Reset leaves memory alone, and the program starts by clearing the screen.
eventually is_listening
press ctrl+r
eventually is_listening
eventually shows none

# It reloads when the file changes; a broken file leaves the old program running.
echo 'nonsense here' >>echo.asm
eventually grep -q 'echo.asm: line 7' window.err
key_in x
eventually shows 0
sed -i '$d; s/LD V0, K/LD V0, 9/; s/JP wait/JP $/' echo.asm
eventually shows 9
close_window

# From the start screen to a file, with the keyboard and then with the mouse.
mkdir games
echo '6007 F029 D115 1206' >games/seven.hex
echo '6005 F029 D115 1206' >games/five.hex
open_window
press Tab Tab g Return s Return
eventually title_is seven.hex
eventually shows 7
press Escape
click five.hex
eventually title_is five.hex
eventually shows 5
press ctrl+shift+o Right Return
eventually title_is seven.hex
close_window

# The list that an earlier version kept.
sed "s|/games/pong.ch8|$PWD/games/five.hex|" "$tests/stored/version-1.recent" >.local/share/cosmac/recent.txt
open_window
press Tab Return
eventually title_is five.hex
close_window

# Keys go by position, so AZERTY's Z is where W was.
setxkbmap fr
echo 'F00A F029 D115 1206' >once.hex
open_window once.hex
key_in z
eventually shows 5
close_window
