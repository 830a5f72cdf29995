#!/usr/bin/env bash
# Tests the stop and output options of cosmac run.
# shellcheck source=tests/script.bash
source "$(dirname "$0")/../script.bash"

echo '6342 A300 F333 1206' >p.hex
cosmac run p.hex --dump ram.bin
[[ $(wc -c <ram.bin) == 4096 && $(byte_at ram.bin EF3) == 42 ]]
for form in raw ihex listing; do
    cosmac run p.hex --dump "ram.$form" --dump-format $form
    cosmac run p.hex --expect "ram.$form"
done
printf '0EF3: 41\n0EB0: 01\n0F60: FF\n0301: 06\n' >wanted.txt
expect 1 '^0EF3: found 42, expected 41  V3$' cosmac run p.hex --expect wanted.txt
grep -q '^0EB0: .* stack$' said.out
grep -q '^0F60: .* display row 12$' said.out
grep -q '^3 of 4 bytes differ' said.out

echo 'F00A 1202' >wait.hex
expect 1 'after 0 of 2 steps .* waiting for a key' cosmac run wait.hex --steps 2
expect 1 'to be let go' cosmac run wait.hex --steps 2 --keys 5:+1
expect 0 ' 0202 1202 0000 07' cosmac run wait.hex --steps 2 --keys 500:+7,900:-7 --trace -
echo '0202 3002' >spin.hex
expect 1 'jump to itself at 0202' cosmac run spin.hex --steps 2
expect 0 'no tape is in' cosmac run --example tape-read

# Stopping, saving and resuming gives the same result as never stopping.
keys=4:+6,30:-6,30:+2,50:-2
cosmac run --example tank --keys $keys --frames 80 --save-state whole.state
cosmac run --example tank --keys $keys --frames 30 --save-state part.state
cosmac run --load-state part.state --keys $keys --frames 80 --save-state part.state
cmp whole.state part.state

# These runs use another monitor, another interpreter, extra bytes, and noise.
cosmac asm "$project/roms/monitor.asm" -o monitor.bin
cosmac run p.hex --monitor monitor.bin --expect ram.bin
cosmac run p.hex --monitor monitor.bin --ram 8K --steps 2 --trace - | grep -q ' 00000042'
cosmac run p.hex --interpreter "$project/roms/interpreters/vip.hex" --expect ram.bin
cosmac run p.hex --load p.hex@0400 --dump more.bin
[[ $(byte_at more.bin 401) == 42 ]]
cosmac run p.hex --noise 1 --dump noise.bin
cosmac run p.hex --noise 1 --expect noise.bin
expect 1 'differ' cosmac run p.hex --noise 2 --expect noise.bin

cosmac run --example counter --frames 120 --screenshot s.png --gif g.gif --audio a.wav
[[ $(identify -format '%m %wx%h' s.png) == 'PNG 512x256' ]]
cosmac run --example counter --frames 120 | tr -d '\n' | tr '#.' '01' >wanted.bits
convert s.png -sample 64x32 -compress none pbm:- | tail -n +3 | tr -d ' \n' | cmp - wanted.bits
(($(identify -format '%T+' g.gif)0 == 200)) # hundredths of a second
(($(wc -c <a.wav) / 2 / 1000 == 96))        # thousands of samples
cosmac run --example counter --frames 120 --audio - | cmp - a.wav

expect 0 '^15 800A 62 D=08 DF=0 P=2 X=2 RX=800A OUT 2$' cosmac run p.hex --frames 1 --trace-1802 -
echo '2204 1200 7001 00EE' >calls.hex
expect 0 '7XKK  ADD Vx, kk +10 +780 ' cosmac run calls.hex --steps 41 --profile
grep -qE '0204 +10 +1280 +[0-9.]+% +1280' said.out
expect 0 'waiting for the display +[1-9]' cosmac run --example moving-eight --profile
