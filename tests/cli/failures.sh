#!/usr/bin/env bash
# When a write fails, the message says why and the old file is left whole.
# shellcheck source=tests/script.bash
source "$(dirname "$0")/../script.bash"

old_is_intact() {
    [[ $(cat "$1") == old ]] || fail "$1 was damaged"
}
no_litter() {
    [[ -z $(find . -name '*.part') ]] || fail "a temporary file was left"
}

# A device that is always full, and a file size limit, stand in for a full disk.
limited() (
    ulimit -f 1
    exec cosmac "$@"
)
for option in --dump --save-state --trace --audio --tape-out --gif --screen; do
    expect 2 '/dev/full: cannot write it: No space left' cosmac run --example counter $option /dev/full
    echo old >kept
    expect 2 'kept: cannot write it: File too large' limited run --example counter $option kept
    old_is_intact kept
done
no_litter

# If one name is bad, no other file is changed.
expect 2 'nowhere/b: cannot write it: No such file' cosmac run --example counter --trace kept --dump nowhere/b
old_is_intact kept
no_litter

# Root may write even in a read-only folder, so it gives up that right first.
mkdir locked
echo old >locked/kept
echo 1200 >locked/unreadable
chmod 0 locked/unreadable
chmod 555 locked
humbly=()
((EUID != 0)) || humbly=(setpriv --bounding-set '-dac_override,-dac_read_search')
expect 2 'locked/kept: cannot write it: Permission denied' "${humbly[@]}" cosmac run --example eight --dump locked/kept
expect 2 'unreadable: cannot read it: Permission denied' "${humbly[@]}" cosmac run locked/unreadable
old_is_intact locked/kept
chmod 755 locked

into_a_closed_pipe() {
    cosmac run --example counter --frames 999999999 --trace - | head -n 1
}
expect 2 'standard output: cannot write it: Broken pipe' into_a_closed_pipe

is_writing() {
    [[ -n $(find . -name '.kept.*.part' -size +0) ]]
}
for signal in TERM KILL; do
    cosmac run --example counter --frames 999999999 --trace kept --save-state locked/kept &
    eventually is_writing
    kill -$signal $!
    wait $! && fail "a run that was cut short claimed success"
    old_is_intact kept
    old_is_intact locked/kept
    [[ $signal == KILL ]] || no_litter
done

# A killed run's temporary file does not block a write, and a link stays a link.
ln -s kept link
cosmac run --example eight --dump link
[[ -L link && $(wc -c <kept) == 4096 ]]
