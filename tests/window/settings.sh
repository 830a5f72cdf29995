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
press ctrl+k Down Right Return i
click 'Save for all games'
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

# A cancelled change has no effect. A saved one applies to this program alone: 7 goes on U.
press ctrl+k
click 'key 7'
press o Escape
key_in a
eventually shows 7
key_in e
eventually shows 6
press ctrl+k
click 'key 7'
press u ctrl+s
key_in u
eventually shows 7
close_window
grep -q '^this line is broken$' $settings
[[ $(grep -m1 '^7 ' $settings) == '7 = A' ]]

# A source that is moved keeps its keys. A copy is another program, and has none of them.
mv echo.asm Тетрис.asm
open_window Тетрис.asm
cp Тетрис.asm Теннис.asm
key_in u
eventually shows 7
close_window
open_window Теннис.asm
key_in u e
eventually shows 6
key_in a
eventually shows 7

# Changing the keys for all games preserves each game's own keys.
press ctrl+k
click 'key 9'
press o
click 'Save for all games'
close_window
mv Тетрис.asm echo.asm
open_window echo.asm
key_in u
eventually shows 7
key_in o
eventually shows 9
close_window

# The first version's [keys NAME] sections still apply.
printf '\n[keys old.asm]\n0 = Y\n' >>$settings
(cat echo.asm && echo '; old') >old.asm
open_window old.asm
key_in y
eventually shows 0
close_window

# The headless commands ignore the settings.
cosmac run --example eight 2>run.err | cmp - "$tests/dumps/vip-eight/screen.txt"
[[ ! -s run.err ]]

open_window echo.asm
xdotool windowsize --sync "$window" 1000 600
press alt+a
close_window
grep -q '^phosphor = amber$' $settings
open_window echo.asm
xdotool getwindowgeometry "$window" | grep -q 1000x600
close_window
