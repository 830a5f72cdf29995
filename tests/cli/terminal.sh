#!/usr/bin/env bash
# Serial terminals, ROMs, machine files and the VP-550, from the command line.
# shellcheck source=tests/script.bash
source "$(dirname "$0")/../script.bash"

cosmac asm "$project/roms/examples/serial-monitor.asm" -o monitor.bin
card=(--machine membership-card --rom monitor.bin@8000)
cosmac run "${card[@]}" --type 'D 8000\r' --transcript whole.txt
grep -qx '8000: C0 80 09 .*' whole.txt

# same COMMAND...: the command prints that transcript, and no message.
same() {
    "$@" >out.txt 2>err.txt
    cmp whole.txt out.txt || fail "$* printed $(cat out.txt)"
    [[ ! -s err.txt ]] || fail "$* said $(cat err.txt)"
}
printf '\xEF\xBB\xBFD 8000\r\n' >typed.txt
same cosmac run --machine membership-card monitor.bin --type @typed.txt
same cosmac run --machine "$tests/stored/version-1.elf" --type @typed.txt
same cosmac run --variant auto monitor.bin --type @typed.txt
same cosmac run --terminal auto monitor.bin --type @typed.txt
same cosmac run --terminal auto --rom monitor.bin@8000 --type @typed.txt
same cosmac run --variant auto --clock 2MHz monitor.bin --type @typed.txt
same cosmac run --machine elf-ii --clock 4MHz --terminal auto monitor.bin --type @typed.txt
same cosmac run "${card[@]}" --keys "@$tests/stored/version-4.keys"
same cosmac terminal monitor.bin <typed.txt
read -ra options < <(cosmac info monitor.bin | sed -n 's/.*machine code: //p')
same cosmac run "${options[@]}" --type @typed.txt
same cosmac run "${options[@]}" monitor.bin --type @typed.txt
cosmac machines | sed -n '/^# membership-card/,/^$/p' >card.txt
same cosmac run --machine card.txt --rom monitor.bin@8000 --type @typed.txt

# A recording replays by its own comment, and a state continues with the text that it holds.
cosmac run --variant auto monitor.bin --type @typed.txt --record typed.keys --save-state first.state
eval "$(sed -n 's/^# To replay: //p' typed.keys) --save-state second.state"
cmp first.state second.state
expect 0 'had not taken the last 3 typed characters' \
    cosmac run "${card[@]}" --type @typed.txt --frames 42 --save-state half.state --transcript first.txt
cosmac run --load-state half.state --transcript - | cat first.txt - | cmp - whole.txt
expect 0 '^8040: ' cosmac run --load-state first.state --type 'D\r' --frames 900

# Text that is longer than the machine's buffer arrives whole.
for ((row = 0; row < 200; row++)); do printf 'W %X 00 11 22 33 44 55 66 %02X\n' $((row * 8)) $row; done >long.txt
cosmac run "${card[@]}" --type @long.txt --frames 20000 --dump ram.bin
[[ $(byte_at ram.bin 63F) == c7 && $(byte_at ram.bin 31F) == 63 ]]

# The debugger types, and the terminal's text goes back with the machine.
printf '%s\n' 'type D 8000\r' continue screen | cosmac debug "${card[@]}" >debugged.txt
grep -q 'waiting for a character from the terminal' debugged.txt
grep -q '^8030: ' debugged.txt
printf '%s\n' 'type D 8000\r' 'frame 70' 'reverse-stepi 20000' screen | cosmac debug "${card[@]}" >debugged.txt
grep -q '^8000: ' debugged.txt
if grep -q '^8030: ' debugged.txt; then fail "the terminal did not go back"; fi

# The debugger types at the same frames as a run does, even if a key script types later.
both=("${card[@]}" --type 'D\r' --keys '100:type W')
cosmac run "${both[@]}" --frames 300 --record run.keys >/dev/null
cosmac debug "${both[@]}" --record debug.keys <<<'frames 300' >/dev/null
diff <(grep -v '^#' run.keys) <(grep -v '^#' debug.keys)

# A program's escape sequences reach neither a transcript nor the user's terminal.
cat >title.asm <<'END'
        cpu 1802
        org 0
        LDI 0
        PHI R8
        LDI text
        PLO R8
next:   LDA R8
        BZ done
        SEP R4
        dw $8003
        BR next
done:   SEP R5
text:   db 27, "]0;title", 7, 27, "[6n", 27, "[1mbold", 13, 10, 0
END
cosmac run "${card[@]}" title.asm --type 'G0\r' | grep -qx '0;titlebold'
script -qec "cosmac terminal ${card[*]} title.asm --type 'G0\\r' --frames 100" /dev/null </dev/null >shown.txt
grep -qF $'0;title\a\e[1mbold' shown.txt
if grep -qE $'\e(]|\\[6n)' shown.txt; then fail "an escape sequence got through"; fi

# A kit with an empty socket starts at 0000, and the terminal is silent.
echo '7B 30 01' >lamp.hex
expect 0 '^2 q 01' cosmac run --machine pico-elf lamp.hex --events -
cosmac run --machine pico-elf lamp.hex --audio silent.wav
[[ $(tail -c +45 silent.wav | tr -d '\0' | wc -c) == 0 ]]
expect 0 'framing errors; check its baud rate' cosmac run "${card[@]}" --terminal ef3,1200,invert-flag

expect 2 'nothing to type on; give it a --terminal' cosmac run lamp.hex --interpreter none --type A
expect 2 'has no terminal' cosmac run lamp.hex --interpreter none --transcript -
expect 2 'printed nothing on any flag' cosmac run lamp.hex --terminal auto
expect 2 'monitor.bin has no addresses of its own' cosmac run --rom monitor.bin
expect 2 'runs past FFFF' cosmac run --rom monitor.bin@FF00
expect 2 'starts at 9000, where it has no memory' cosmac run --ram 32K --rom monitor.bin@8000 --start 9000
expect 2 '0000 is in a page of ROM' cosmac run --rom monitor.bin@0 lamp.hex
expect 2 'needs RAM at 0000; use --variant elf-4k --interpreter none' cosmac run --variant elf-4k --ram 8000-FFFF
expect 2 "only an Elf's can be changed" cosmac run --variant vip --clock 4MHz
expect 2 'takes no terminal' cosmac run --variant octo --terminal ef3,300
expect 2 'the 1861 drives EF1' cosmac run --terminal ef1,300 --wiring video=1861
expect 2 'shorter than two instructions' cosmac run --terminal ef3,115200
expect 2 'fit only one' cosmac run --fit vp550,vp595
expect 2 'one of elf-ii, super-elf' cosmac run --machine elf-iii
expect 2 'leave out --terminal' cosmac run --load-state half.state --terminal ef2,300
expect 2 'monitor.bin' cosmac run "${card[@]}" --transcript monitor.bin

# A mistake in a machine file is reported with its line.
while IFS='|' read -r line message; do
    printf '# mine\nclock = 4MHz\n%s\nnoise = 1\n' "$line" >mine.txt
    expect 2 "^cosmac: mine.txt: line 3: .*$message" cosmac run --machine mine.txt
done <<'END'
ram 32K|is not a setting
rum = 32K|there is no setting "rum"
ram = 3K|the Elf takes
ram = 0000-7FF0|not whole pages
clock = 2MHz|already set in line 2
terminal = ef5,300|does not belong
terminal = ef3|needs a flag and a baud rate
wiring = digits=8|digits cannot be "8"
wiring = in=ef1|the 1861 drives EF1
rom = gone.bin@8000|gone.bin
rom = monitor.bin|no addresses of its own
start = 80000|is not an address
version = 2|update cosmac
END
printf 'clock = 1MHz\nterminal = ef3,1200,invert-flag\nrom = monitor.bin@8000\nstart = 8000\n' >slow.txt
same cosmac run --machine slow.txt --clock 4MHz --terminal ef3,4800,invert-flag --type @typed.txt

expect 2 'If it describes a machine, give it as --machine' cosmac run slow.txt

# Options apply to the example's own machine, "none" outranks detection, and silence is explained.
same cosmac run --example serial-monitor --clock 2MHz --terminal ef3,2400,invert-flag --frames 900 --type @typed.txt
expect 2 'has no terminal' cosmac run --example serial-monitor --terminal none --transcript -
expect 2 'has no terminal' cosmac run --variant auto monitor.bin --terminal none --transcript -
expect 0 'printed nothing; check --start' cosmac run --rom monitor.bin@8000 --terminal ef3,4800
expect 0 'printed nothing, and waits.*--type' cosmac run --terminal ef3,4800 - <<<'36 00 30 00'

# Each of the VP-550's channels sounds at its own pitch: 880 Hz on A, or 440 Hz on B.
# shellcheck disable=SC2016 # The assembler's hex numbers start with a dollar sign.
for row in '$01 $13 $10 880' '$02 $16 $20 440'; do
    read -r divisor octave volume pitch <<<"$row"
    printf ' LDI $80\n PHI R4\n' >note.asm
    printf ' LDI %s\n PLO R4\n LDI %s\n STR R4\n' "$divisor" 124 3 "$octave" "$volume" 15 >>note.asm
    printf ' SEQ\nend: BR end\n' >>note.asm
    cosmac run --interpreter none --fit vp550 note.asm --frames 150 --audio note.wav
    rises=$(sox note.wav -t dat - trim 1 1 | awk '!/^;/ { n += last < 0 && $2 >= 0; last = $2 } END { print n }')
    ((rises >= pitch - 1 && rises <= pitch + 1)) || fail "the channel sounds at $rises Hz"
done
