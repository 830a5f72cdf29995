# shellcheck shell=bash
# What the window tests share: a display of their own, and a hand on its keyboard and mouse.
# shellcheck source=tests/script.bash
source "$(dirname "${BASH_SOURCE[0]}")/script.bash"

Xvfb -displayfd 1 -screen 0 1280x720x24 -noreset >display 2>/dev/null &
eventually test -s display
DISPLAY=:$(cat display)
export DISPLAY SDL_AUDIODRIVER=dummy SDL_RENDER_DRIVER=software SDL_FRAMEBUFFER_ACCELERATION=0
export ASAN_OPTIONS=detect_leaks=0 # the X and D-Bus libraries keep what they take

find_window() {
    window=$(xdotool search --onlyvisible --name cosmac 2>/dev/null) && xdotool windowfocus --sync "$window"
}

# colour_at X Y: as RRGGBB.
colour_at() {
    import -window root -crop "1x1+$1+$2" -depth 8 rgb:- | od -An -tx1 | tr -d ' '
}

colour_is() {
    [[ $(colour_at "$1" "$2") == "$3" ]]
}

open_window() {
    xdotool mousemove 640 715
    cosmac "$@" 2>window.err &
    app=$!
    eventually find_window
    eventually colour_is 700 3 18202e # the menu bar
}

close_window() {
    press ctrl+q
    wait "$app"
}

press() {
    xdotool key --delay 60 "$@"
}

click() {
    xdotool mousemove "$1" "$2" click 1
}

title_is() {
    [[ $(xdotool getwindowname "$window") == "$1 - cosmac" ]]
}

# A program that shows the last key pressed. With it, each digit lights a known set of pixels.
cat >echo.asm <<'END'
wait:   LD V0, K
        CLS
        LD F, V0
        LD V1, 0
        DRW V1, V1, 5
        JP wait
END

# shows DIGIT: the picture's top left corner is that digit.
shows() {
    local -A glyphs=([none]=00000000000000000000 [0]=11111001100110011111 [5]=11111000111100011111
        [6]=11111000111110011111 [7]=11110001000100010001 [9]=11111001111100011111)
    [[ $(import -window root -crop 56x70+26+139 ppm:- |
        convert - -sample 4x5! -threshold 90% -negate -compress none pbm:- | tail -n +3 | tr -d ' \n') == "${glyphs[$1]}" ]]
}
