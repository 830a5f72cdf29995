#!/usr/bin/env bash
# Remapped keys and the window's size outlast a restart.
# shellcheck source=tests/window.bash
source "$(dirname "$0")/../window.bash"

settings=.config/cosmac/settings.ini
open_window echo.asm
press ctrl+k Down Right Return i Escape i
eventually shows 5
close_window
grep -q '^5 = I$' $settings

echo 'this line is broken' >>$settings
open_window echo.asm
grep -q 'settings.ini: line .*skipped' window.err
press e
eventually shows 6
press i
eventually shows 5

# Keys for this program alone: 7 goes on U.
press ctrl+k
click 836 474
click 288 400
press u Escape u
eventually shows 7
xdotool windowsize --sync "$window" 1000 600
press alt+a
close_window
grep -q '^this line is broken$' $settings
[[ $(sed -n '/^\[keys echo.asm\]/,$p' $settings | grep '^7 ') == '7 = U' ]]
[[ $(grep -m1 '^7 ' $settings) == '7 = A' ]]
grep -q '^phosphor = amber$' $settings

cosmac echo.asm &
eventually find_window
xdotool getwindowgeometry "$window" | grep -q 1000x600
kill $!
wait $!

# The headless commands pay no heed.
cosmac run --example eight 2>run.err | cmp - "$tests/dumps/vip-eight/screen.txt"
[[ ! -s run.err ]]
