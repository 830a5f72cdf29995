#!/usr/bin/env bash
# Checks that an installation works after it is moved, and that an outside program can use libcosmac.
# shellcheck source=tests/script.bash
source "$(dirname "$0")/../script.bash"

cmake --install "$(dirname "$1")" --prefix "$scratch/first" >/dev/null
mv first prefix
PATH=$scratch/prefix/bin:$PATH
cosmac run --example eight | cmp - "$tests/dumps/vip-eight/screen.txt"
SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=none cosmac --example eight --frames 5 --save-state window.state
[[ -s window.state ]]
grep -q '^.B \\-\\-expect FILE' prefix/share/man/man1/cosmac.1

# shellcheck source=tools/install/cosmac.bash
source prefix/share/bash-completion/completions/cosmac
COMP_WORDS=(cosmac run --exp) COMP_CWORD=2
_cosmac cosmac --exp run
[[ ${COMPREPLY[*]} == --expect ]]
COMP_WORDS=(cosmac --variant rel) COMP_CWORD=2
_cosmac cosmac rel --variant
[[ ${COMPREPLY[*]} == relocatable ]]

# The program and its CMakeLists.txt are the ones in the manual.
block() {
    sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/p" "$project/docs/embedding.md" | sed '1d;$d'
}
mkdir outside
block c >outside/eight.c
block cmake >outside/CMakeLists.txt
cmake -S outside -B outside/build -DCMAKE_PREFIX_PATH="$scratch/prefix" >/dev/null
cmake --build outside/build >/dev/null
outside/build/eight | cmp - "$tests/dumps/vip-eight/screen.txt"

folder=$(dirname "$(find "$scratch/prefix" -name cosmac.pc)")
read -ra flags < <(PKG_CONFIG_PATH=$folder pkg-config --cflags --libs cosmac)
cc outside/eight.c "${flags[@]}" -o eight
LD_LIBRARY_PATH=$folder/.. ./eight | cmp - "$tests/dumps/vip-eight/screen.txt"
nm -D --defined-only "$folder/../libcosmac.so" >exports.txt
grep -q ' cosmac_open$' exports.txt
! grep -v ' cosmac_' exports.txt || fail "libcosmac exports those names, which are not public"
