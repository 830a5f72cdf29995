#!/usr/bin/env bash
# The window as one program among others: the screen saver, text input and the user's folders.
# shellcheck source=tests/window.bash
source "$(dirname "$0")/../window.bash"

mkdir -p Pictures 'Meine Bilder' .config
# shellcheck disable=SC2016 # The file holds a literal $HOME.
printf '# from xdg-user-dirs\nXDG_PICTURES_DIR="$HOME/Meine Bilder"\n' >.config/user-dirs.dirs

open_window
is view library screen-saver yes typing no
close_window

open_window echo.asm
is view play screen-saver no typing no
press p
is time paused screen-saver yes
press p ctrl+shift+s
is screen-saver yes typing yes
press Escape
is screen-saver no typing no
press F12
is view debugger screen-saver yes typing yes
press F5
is view debugger screen-saver no typing no
press F12 ctrl+p
[[ -s 'Meine Bilder/cosmac/echo-001.png' && ! -e Pictures/cosmac ]]

# The home folder there means that the user has none for pictures.
# shellcheck disable=SC2016
echo 'XDG_PICTURES_DIR="$HOME/"' >.config/user-dirs.dirs
press ctrl+p
[[ -s .local/share/cosmac/captures/echo-001.png ]]
close_window
