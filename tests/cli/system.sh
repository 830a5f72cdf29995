#!/usr/bin/env bash
# Tests streams, links, permissions, signals and limits.
# shellcheck source=tests/script.bash
source "$(dirname "$0")/../script.bash"
eight=$tests/dumps/vip-eight/screen.txt

ends_interrupted() {
    local status=0
    wait "$1" || status=$?
    ((status == 130)) || fail "it exited $status, not 130"
}

# A name for an open stream adds to that stream.
ln -s /dev/stderr errors
for name in /dev/stdout /dev/stderr /dev/fd/1 /dev/fd/3 /proc/self/fd/2 errors; do
    echo old >log
    cosmac run --example eight --screen $name >>log 2>&1 3>&1
    cat <(echo old) "$eight" | cmp - log
done

# Two names for one file are detected, even if the file does not exist yet.
mkdir folder
ln -s ../n.txt folder/link
for other in ./n.txt folder/../n.txt folder/link; do
    expect 2 'named twice' cosmac run --example eight --screen n.txt --dump $other
    [[ ! -e n.txt ]]
done

cosmac run --example eight --screen folder/link
[[ -L folder/link ]]
cmp n.txt "$eight"
ln -s circle circle
expect 2 'circle: cannot write it: .*in a circle' cosmac run --example eight --screen circle

# A private file's replacement is private from the start, and an ignored SIGHUP stays ignored.
part_size() {
    stat -c %s .secret.*.part 2>/dev/null || echo 0
}
has_grown_past() {
    (($(part_size) > $1))
}
echo old >secret
chmod 600 secret
nohup cosmac run --example counter --frames 999999999 --events secret 2>run.err &
eventually has_grown_past 0
[[ $(stat -c %a .secret.*.part) == 600 ]]
kill -HUP $!
eventually has_grown_past $(($(part_size) + 100000))
kill $!
ends_interrupted $!
chmod 640 secret
cosmac run --example eight --screen secret
[[ $(stat -c %a secret) == 640 ]]

# A signal stops the command while a FIFO blocks an open, a line, or a long write.
is_blocked() {
    [[ $(cut -d' ' -f2,3 "/proc/$1/stat") == '(cosmac) S' && -n $(find . -name '.kept.*.part') ]]
}
stops() {
    env --default-signal=INT cosmac run --example counter "${@:2}" 2>run.err &
    eventually is_blocked $!
    kill -"$1" $!
    ends_interrupted $!
    [[ -z $(find . -name '*.part') && ! -e kept ]]
}
mkfifo fifo
for signal in INT TERM; do
    stops $signal --trace kept --events fifo
    exec 3<>fifo
    stops $signal --frames 9999999 --trace fifo --dump kept
    exec 3>&-
    exec 3<>fifo
    stops $signal --frames 100 --tape-out fifo --gif kept
    exec 3>&-
done

# A signal also stops the debugger while it waits for a command.
exec 3<>fifo
env --default-signal=INT cosmac debug --example eight <fifo >answers 2>&1 &
echo where >&3
is_waiting() {
    grep -q '^3251' answers && [[ $(cut -d' ' -f3 "/proc/$1/stat") == S ]]
}
eventually is_waiting $!
kill -INT $!
ends_interrupted $!
grep -q interrupted answers
exec 3>&-

sum=print$(printf ' 1+%.0s' {1..1363})
expect 0 '^554 \(1364\)' cosmac debug --example eight <<<"$sum 1"
expect 2 'longer than 4096 characters, so it was not run' cosmac debug --example eight <<<"$sum 1+1"
[[ ! -s said.out ]]

deep=games$(printf '/d%.0s' {1..16})
mkdir -p "$deep/too"
echo 1200 | tee "$deep/last.hex" >"$deep/too/lost.hex"
ln -s ../folder games/link
expect 0 'd/too: skipped, as it is more than 16 folders deep' cosmac check --frames 1 games
grep -q 'games/link: skipped, as it is a link' said.err
grep -q 'last.hex *works' said.out
