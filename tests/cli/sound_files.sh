#!/usr/bin/env bash
# Tests imperfect recordings, and that each output's format matches its ending.
# shellcheck source=tests/script.bash
source "$(dirname "$0")/../script.bash"

zero() {
    dd if=/dev/zero of="$1" bs=1 seek="$2" count="$3" conv=notrunc status=none
}
loads() {
    cosmac run "$1" | cmp - "$tests/dumps/vip-eight/screen.txt"
}

for pair in wav:RIFF flac:fLaC ogg:OggS aiff:FORM au:.snd caf:caff; do
    cosmac tape encode --example eight -o "t.${pair%:*}"
    [[ $(head -c 4 "t.${pair%:*}") == "${pair#*:}" ]]
    loads "t.${pair%:*}"
done
cosmac run --example counter --frames 10 --audio a.ogg
[[ $(head -c 4 a.ogg) == OggS ]]
expect 0 'a.xyz will be a WAV' cosmac run --example eight --audio a.xyz
expect 0 'a.jpg will be a PNG' cosmac run --example eight --screenshot a.jpg
expect 0 'a.png will be a GIF' cosmac run --example eight --frames 2 --gif a.png

cosmac tape encode --example eight -o t.mp3
[[ $(byte_at t.mp3 0) == ff ]] # no ID3 tag
loads t.mp3

# A recorder that was interrupted leaves no data size, or too small a size.
cp t.wav cut.wav
zero cut.wav 42 2
loads cut.wav
zero cut.wav 40 2
zero cut.wav 4 4
loads cut.wav
expect 0 'cut.wav: the header was never finished' cosmac tape decode cut.wav

sox t.wav third.wav remix 0 0 1 0
loads third.wav

# Damage in the leader loses nothing, and damage in the data loses only the bytes there.
size=$(wc -c <t.flac)
cp t.flac leader.flac
zero leader.flac $((size / 4)) 30
expect 1 'leader.flac: warning: the sound file is damaged in 1 place, first before 0:0[345]' cosmac tape decode leader.flac
grep -q '768 bytes .*no errors' said.out
expect 0 'damaged' cosmac run leader.flac
cmp said.out "$tests/dumps/vip-eight/screen.txt"
cp t.flac data.flac
zero data.flac $((size * 3 / 4)) 30
expect 1 '768 bytes .* [0-9]{1,2} parity errors' cosmac tape decode data.flac
grep -q damaged said.err
cp t.ogg hole.ogg
zero hole.ogg $(($(wc -c <t.ogg) / 4)) 30
expect 1 'hole.ogg: warning: the sound file is damaged' cosmac tape decode hole.ogg

# Each file gets its own error message, though check opens many at once.
mkdir broken
for i in {1..150}; do
    printf 'RIFF\x24\0\0\0WAVEfmt \x10\0\0\0\1\0\1\0\x40\x1F\0\0\x40\x1F\0\0\1\0\x08\0' >"broken/$i.wav"
    printf 'fLaC%0200d' 0 >"broken/$i.flac"
done
expect 2 '300 unreadable' cosmac check broken
[[ $(sed -n 's/^cosmac: broken\/[0-9]*//p' said.err | sort -u | wc -l) == 2 ]]
