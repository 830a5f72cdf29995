#!/usr/bin/env bash
# The turbo board in the window: what it is chosen for, and what is remembered of each program.
# shellcheck source=tests/window.bash
source "$(dirname "$0")/../window.bash"

open_window echo.asm
eventually is variant vip
press alt+7
eventually is variant cowgod speed 15
click Faster
press alt+q
click wrap
press Escape
eventually is speed 20 quirks 05
key_in w
eventually shows 5
close_window

mv echo.asm renamed.asm
open_window renamed.asm
eventually is variant cowgod speed 20 quirks 05
press alt+7
close_window
grep -q '^speed = 20$' .local/share/cosmac/programs/*/machine.ini

cosmac run --variant octo --frames 5 --save-state alone.state renamed.asm
open_window alone.state
press alt+8
eventually is variant octo activity key-wait
close_window

# This program stores the last key in the flags, and starts by showing what they hold.
cat >score.asm <<'END'
        LOW
        LD V0, R
show:   CLS
        LD F, V0
        DRW V1, V1, 5
        LD V0, K
        LD R, V0
        JP show
END
open_window score.asm
eventually is variant super-chip
eventually shows 0
key_in e
eventually shows 6
close_window
open_window score.asm
eventually shows 6
press alt+1
click 'Use Super-CHIP'
eventually is variant super-chip
eventually shows 6
close_window

echo '00FB 1200' >scroll.hex
open_window --variant octo --speed 40 scroll.hex
eventually is late yes
eventually lamp_is_lit LATE
press alt+Left
eventually is speed 30
eventually at_least frame $(($(fact frame) + 40))
is late no
close_window
