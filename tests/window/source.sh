#!/usr/bin/env bash
# Source debugging: reloading on save, breakpoints on lines, and stepping by lines both ways.
# shellcheck source=tests/window.bash
source "$(dirname "$0")/../window.bash"

cat >keys.8o <<'END'
:alias pressed v0
:monitor pressed "key %i"
: main
	loop
		pressed := key
		:breakpoint heard
		clear  i := hex pressed
		v1 := 0  sprite v1 v1 5
	again
END
open_window keys.8o
is variant vip
key_in w
eventually is view debugger
eventually locate 'line 7 here stop'
locate 'name pressed: key 5'
press F6
eventually locate 'line 8 here'
press shift+F6
eventually locate 'line 7 here stop'
click 'line 9'
eventually locate 'line 9 stop'

sed -i '/:breakpoint/d; s/^: main/&\n\tv2 := 1\n\tv3 := 1/' keys.8o
eventually locate 'line 10 stop'
! locate 'point * heard' || fail "a breakpoint outlived its line"
close_window

# A change to an included file counts too.
printf 'include digit.inc\n LD V0, digit\n LD F, V0\n DRW V1, V1, 5\nend: JP end\n' >show.asm
echo 'digit = 7' >digit.inc
open_window show.asm
eventually shows 7
echo 'digit = 0009' >digit.inc
eventually shows 9
close_window
