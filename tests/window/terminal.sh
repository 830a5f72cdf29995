#!/usr/bin/env bash
# The terminal in the window: typing, pasting, copying, scrolling, rewinding and resuming.
# shellcheck source=tests/window.bash
source "$(dirname "$0")/../window.bash"

is_idle() {
    is untyped 0 queued 0 activity typing-wait
}

has_row() {
    grep -q "^row $1" "$COSMAC_DESCRIBE"
}

lacks_row() {
    ! has_row "$1"
}

clipboard_has() {
    xclip -o -selection clipboard 2>/dev/null | grep -q "$1"
}

cosmac asm "$project/roms/examples/serial-monitor.asm" -o monitor.bin
open_window monitor.bin --record typed.keys --save-state last.state
eventually is row 'cosmac serial monitor' machine 'Elf, 32K, terminal'

# P, N, L and Backspace are shortcuts elsewhere.
write 'dpnl'
press BackSpace BackSpace BackSpace
write ' 8000'
press Return
eventually has_row '8000: C0 80 09'
is time running

for ((row = 0; row < 50; row++)); do printf 'W %X %02X\n' $((0x100 + row)) $row; done | xclip -selection clipboard
press ctrl+v
eventually is row '> W 131 31'
write 'd 100'
press Return
eventually has_row '0130: 30 31 00'
eventually is_idle
lacks_row 'cosmac serial monitor'
press Prior Prior
eventually is row 'cosmac serial monitor'
press ctrl+shift+c
eventually clipboard_has '^> W 119 19$'

# A drag over the first line selects it, and Ctrl+C then copies.
locate terminal
handled 1 mousemove --window "$window" $((x + 1)) $((y + 3)) mousedown 1 \
    mousemove --window "$window" $((x + w * 6 / 80)) $((y + 3)) mouseup 1
press ctrl+c
eventually clipboard_has '^cosmac$'

press Next Next Next
xdotool keydown ctrl keydown BackSpace
eventually lacks_row '0130: '
handled 1 keyup BackSpace keyup ctrl
eventually is time running
press ctrl+c
eventually is_idle
press Return
write 'd 8040'
press Return
eventually has_row '8070: '
close_window
eval "$(sed -n 's/^# To replay: //p' typed.keys) --save-state replayed.state"
cmp last.state replayed.state

# The autosave has the screen, and the picker moves the ROM to a kit, which is remembered.
open_window monitor.bin
press ctrl+Return
eventually has_row '8070: '
press alt+o
click 'machine membership-card'
press Return
eventually is machine 'Membership Card, 32K, terminal' row 'cosmac serial monitor'
close_window
open_window monitor.bin
eventually is machine 'Membership Card, 32K, terminal' row 'cosmac serial monitor'

# A program that turns the 1861 on has its picture beside the terminal.
press alt+o
click 'machine super-elf'
press Return
eventually is machine 'Quest Super Elf, 32K, terminal' row 'cosmac serial monitor'
write 'w 0 69 30 1'
press Return
write g0
press Return
eventually locate picture
locate terminal
close_window

# A ROM that is given as an option resumes with its autosave, and restarts from the same file.
open_window --rom monitor.bin@8000
write d
press Return
eventually has_row '0030: '
close_window
rm monitor.bin
open_window
press ctrl+h Return
eventually has_row '0030: '
press ctrl+shift+r
eventually lacks_row '0030: '
eventually is row 'cosmac serial monitor'
close_window

# No trial finds the terminal of a program that first waits for IN, so a kit gets the one in use.
cat >echo-bits.asm <<'END'
start:  BN4 start
mark:   REQ
        B2 mark
space:  SEQ
        BN2 space
        BR mark
END
open_window --terminal ef2,300 --clock 1MHz echo-bits.asm
for kit in elf-ii membership-card; do
    press alt+o
    click "machine $kit"
    press Return
    click IN
    write "$kit"
    eventually is row "$kit"
done
press alt+o
click 'machine super-elf'
press shift+Return
eventually is machine 'Quest Super Elf, 32K, terminal'
close_window

# The ASCII keyboard takes the place of the hex keypad.
cat >keyboard.asm <<'END'
        LDI $0F
        PHI R2
        SEX R2
key:    BN3 key
        INP 7
        OUT 4
        BR key
END
open_window --machine elf-ii --fit keyboard keyboard.asm
write p
eventually is hex-display 70 time running
press Escape
eventually is hex-display 1B view play
press ctrl+alt+a
eventually is hex-display 01
click 'Machine menu' # Ctrl+Q also quits from a menu.
close_window
