#!/usr/bin/env bash
# Tests cosmac asm, disasm, tape, check and debug.
# shellcheck source=tests/script.bash
source "$(dirname "$0")/../script.bash"

printf 'start: LD V3, 7\nagain: ADD V3, 1\n JP again\n' >p.asm
cosmac asm p.asm -o p.ch8
[[ $(od -An -tx1 p.ch8) == ' 63 07 73 01 12 02' ]]
echo 'JP away' >bad.asm
expect 2 'bad.asm:1:[0-9]+: error: "away" is not defined' cosmac asm bad.asm -o p.ch8
[[ $(wc -c <p.ch8) == 6 ]]
for file in p.ch8 "$tests"/inputs/same/*.{bin,ram} "$tests/inputs/refused/too-large.ch8"; do
    cosmac disasm "$file" | cosmac asm - -o - | cmp - "$file"
done

expect 0 'address 0000, then B, then 3' cosmac tape encode --example eight -o eight.wav
cosmac run eight.wav | cmp - "$tests/dumps/vip-eight/screen.txt"
# shellcheck disable=SC2002 # a pipe cannot seek
cat eight.wav | cosmac run - | cmp - "$tests/dumps/vip-eight/screen.txt"
expect 0 'address 0200, then B, then 1' cosmac tape encode p.ch8 --no-interpreter -o p.flac
expect 0 'recording 1 at 0:00: 256 bytes \(1 page\), speed 100%, no errors' cosmac tape decode p.flac -o page.bin
cmp -n 6 page.bin p.ch8
expect 0 '256 bytes' cosmac tape decode "$tests/dumps/one-page.wav" --address 0300 --output-format listing -o page.txt
cmp page.txt "$tests/dumps/tape-read-monitor/ram.hex"
cosmac run --example tape-write --load page.bin@0300 --frames 800 --tape-out written.wav
cosmac tape decode written.wav -o - | cmp - page.bin
cosmac run --example eight --audio silent.wav
expect 2 'no VIP recording' cosmac tape decode silent.wav -o none.bin
# This sparse file's header gives three hours of 8-bit sound.
printf 'RIFF\377\377\377\177WAVEfmt \20\0\0\0\1\0\1\0\100\37\0\0\100\37\0\0\1\0\10\0data\0\134\46\5' >long.wav
truncate -s $((44 + 3 * 3600 * 8000)) long.wav
expect 2 'long.wav: .*two hours' cosmac run long.wav

mkdir -p games/more
cp p.ch8 games/good.ch8
printf '\140\1\360\30\22\4' >games/more/beep.ch8
echo 'not a program' >games/notes.md
expect 0 '2 programs: 2 work, 0 fail' cosmac check --frames 100 games
grep -q 'beep.ch8: hint: inaudible-tone: F018 at 0202' said.out
printf '\0\377' >games/high.ch8
expect 1 '"name":.*"super-chip"' cosmac check --frames 100 --json games
for n in {10..40}; do cp games/good.ch8 "games/more/$n.ch8"; done
cp "$project/roms/examples/bricks.asm" games/more/00-slowest.asm
cosmac check games/more 2>&1 | grep -o 'games/more/[^ ]* *works' | cut -d' ' -f1 | cmp - <(ls games/more/*)
echo 'F00A 3007 1200 00FF' >seven.hex
expect 1 'super-chip' cosmac check seven.hex --save-state fault.state --record fault.keys
expect 0 ' 0206 00FF 0000 07' cosmac debug --load-state fault.state <<<where
expect 0 ' 0206 00FF 0000 07' cosmac run seven.hex --keys @fault.keys --frames 3600 --trace -
expect 1 'super-chip: 00FF at 0206' cosmac check seven.hex --load-state fault.state
expect 2 'good.ch8 +works +100%' cosmac check --frames 100 games/good.ch8 missing.ch8

expect 0 '^[0-9]+ 0202 7301 0000 00000009' cosmac debug p.asm <<<$'break again if V3 == 9\ncontinue\nwhere'
expect 2 '"fly" is not a command' cosmac debug p.asm <<<$'fly\nwhere'
grep -q '^3251 0200' said.out
cosmac run p.asm --steps 50 --trace - | tail -n 1 >wanted.txt
printf 'step 80\r\nreverse-step 31\r\nwhere\r\n' | cosmac debug p.asm | tail -n 1 | cmp - wanted.txt

# Ctrl-C ends a run, not the debugger.
mkfifo commands
cosmac debug p.asm <commands >answers &
exec 3>commands
printf 'where\ncontinue\n' >&3
interrupt() {
    grep -q '^3251' answers && kill -INT $! && grep -q Interrupted answers
}
eventually interrupt
printf 'print 7\nquit\n' >&3
wait $!
grep -q '^07 (7)' answers

# Bytes that register I points at, and that are never executed, are data.
printf ' LD I, table\n LD V0, [I]\nend: JP end\ntable: db 0, 3\n' >table.asm
expect 0 '0206 .* db [$]00, [$]03' cosmac debug table.asm <<<'list'

# A long operand does not run into the routine's name.
expect 0 'BZ call_machine_code fetch\+B' cosmac debug --example eight <<<$'breaki 26\ncontinue'
