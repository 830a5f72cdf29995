#!/usr/bin/env bash
# Remapped keys and the window's size outlast a restart.
# shellcheck source=tests/window.bash
source "$(dirname "$0")/../window.bash"

settings=.config/cosmac/settings.ini

# An option is for one run, even the first; and the folders made on the way are private.
open_window echo.asm --fullscreen --pitch 700
close_window
grep -q '^fullscreen = no$' $settings
grep -q '^pitch = 1400$' $settings
[[ $(stat -c %a .config .config/cosmac .local/share | sort -u) == 700 ]]

open_window echo.asm
press ctrl+k Down Right Return i Escape
key_in i
eventually shows 5
close_window
grep -q '^5 = I$' $settings

echo 'this line is broken' >>$settings
open_window echo.asm
grep -q 'settings.ini: line .*skipped' window.err
key_in e
eventually shows 6
key_in i
eventually shows 5

# Keys for this program alone: 7 goes on U.
press ctrl+k
click 'These keys are for*'
click 'key 7'
press u Escape
key_in u
eventually shows 7
xdotool windowsize --sync "$window" 1000 600
press alt+a
close_window
grep -q '^this line is broken$' $settings
[[ $(sed -n '/^\[keys echo.asm\]/,$p' $settings | grep '^7 ') == '7 = U' ]]
[[ $(grep -m1 '^7 ' $settings) == '7 = A' ]]
grep -q '^phosphor = amber$' $settings

open_window echo.asm
xdotool getwindowgeometry "$window" | grep -q 1000x600
close_window

# The headless commands pay no heed.
cosmac run --example eight 2>run.err | cmp - "$tests/dumps/vip-eight/screen.txt"
[[ ! -s run.err ]]
