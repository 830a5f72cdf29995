#!/usr/bin/env bash
# The .deb follows Debian's policy, and the library builds for a machine that this one is not.
# shellcheck source=tests/script.bash
source "$(dirname "$0")/../script.bash"

# A target whose programs cannot run here, and whose libraries CMake cannot find by looking.
mkdir root
cmake -S "$project" -B cross -DCOSMAC_LIBRARY_ONLY=ON -DCMAKE_BUILD_TYPE=Debug \
    -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_FIND_ROOT_PATH="$PWD/root" \
    -DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY -DCMAKE_SHARED_LINKER_FLAGS=-Wl,--no-undefined \
    -DCMAKE_EXE_LINKER_FLAGS=-Wl,--dynamic-linker="$PWD/root/missing" >/dev/null
cmake --build cross >/dev/null
readelf -d cross/libcosmac.so | grep 'NEEDED.*libm\.so' >/dev/null

command -v dpkg-shlibdeps >/dev/null || exit 0 # elsewhere, there is no .deb
cpack --config "$(dirname "$1")/CPackConfig.cmake" -G DEB -B "$PWD" >/dev/null
dpkg-deb --raw-extract cosmac_*.deb deb
cmp deb/usr/share/doc/cosmac/copyright "$project/LICENSE"
[[ ! -e deb/usr/share/man/man1/cosmac.1 ]]
zcat deb/usr/share/man/man1/cosmac.1.gz | cmp - <(cosmac --man-page)
grep -qE '^libcosmac 1 cosmac \(>= [0-9.]+\)$' deb/DEBIAN/shlibs
