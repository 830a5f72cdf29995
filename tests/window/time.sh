#!/usr/bin/env bash
# Saving and loading, rewinding, and a recording that replays to the same bytes.
# shellcheck source=tests/window.bash
source "$(dirname "$0")/../window.bash"

open_window echo.asm --record play.keys --save-state end.state
key_in w
eventually shows 5
eventually is_listening
press ctrl+s
key_in e
eventually shows 6
press ctrl+l
eventually shows 5

# A slot that has been cut is refused, and the machine goes on as it was.
key_in a
eventually shows 7
truncate -s 100 .local/share/cosmac/programs/*/slot-1.state
press ctrl+l
grep -q 'cut short' window.err
shows 7

press p
xdotool keydown BackSpace
eventually is time rewinding frame 0
handled 1 keyup BackSpace
press p
eventually shows none
key_in d
eventually shows 9
close_window

grep -q '+9' play.keys
grep -q '+7' play.keys && fail "the recording kept what was rewound"
frames=$(sed -n 's/.*--frames \([0-9]*\).*/\1/p' play.keys)
cosmac run echo.asm --keys @play.keys --frames "$frames" --save-state replayed.state
cmp end.state replayed.state

# Saving over a file takes a second Enter.
echo precious >kept
open_window echo.asm
press ctrl+shift+s ctrl+a
write ./kept
press Return Escape
close_window
[[ $(cat kept) == precious ]]
open_window echo.asm
press ctrl+shift+s ctrl+a
write ./kept
press Return Return
close_window
cosmac run --load-state kept >/dev/null

# Losing the focus lets go of a key that is held, and pauses unless that is switched off.
open_window echo.asm
eventually is_listening
xdotool keydown e
eventually is keys 0040 q 1
xdotool windowfocus "$(xdotool search --maxdepth 0 '')"
eventually is time paused
eventually locate Paused
xdotool keyup e
xdotool windowfocus "$window"
eventually shows 6
press alt+u
xdotool windowfocus "$(xdotool search --maxdepth 0 '')"
eventually at_least frame $(($(fact frame) + 30))
kill $app
wait $app

# Each way of ending finishes every recording.
for signal in INT TERM; do
    rm -f a.gif a.wav t.wav k.keys
    open_window --example counter --gif a.gif --audio a.wav --tape-out t.wav --record k.keys
    press w ctrl+p
    [[ -s .local/share/cosmac/captures/counter-001.png ]]
    eventually is queued 0
    kill -$signal $app
    wait $app
    [[ $(identify -format '%m\n' a.gif | head -n 1) == GIF && -s t.wav ]]
    (($(od -An -tu4 -j 40 -N 4 a.wav) + 44 == $(wc -c <a.wav)))
    grep -q ':+5' k.keys
done
