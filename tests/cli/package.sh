#!/usr/bin/env bash
# Checks that the library can be cross-compiled, and that the .deb follows Debian's policy.
# shellcheck source=tests/script.bash
source "$(dirname "$0")/../script.bash"

# This target's programs cannot run here, and CMake's search cannot find its libraries.
mkdir root
cmake -S "$project" -B cross -DCOSMAC_LIBRARY_ONLY=ON -DCMAKE_BUILD_TYPE=None \
    -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_FIND_ROOT_PATH="$PWD/root" \
    -DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY -DCMAKE_SHARED_LINKER_FLAGS=-Wl,--no-undefined \
    -DCMAKE_EXE_LINKER_FLAGS=-Wl,--dynamic-linker="$PWD/root/missing" >/dev/null
# The variable also reaches the nested build of the native tool.
CMAKE_BUILD_PARALLEL_LEVEL=$(getconf _NPROCESSORS_ONLN) cmake --build cross >/dev/null
readelf -d cross/libcosmac.so | grep 'NEEDED.*libm\.so' >/dev/null

command -v dpkg-shlibdeps >/dev/null || exit 0 # A system without dpkg makes no .deb.
cpack --config "$(dirname "$1")/CPackConfig.cmake" -G DEB -B "$PWD" >/dev/null
dpkg-deb --raw-extract cosmac_*.deb deb
cmp deb/usr/share/doc/cosmac/copyright "$project/LICENSE"
[[ ! -e deb/usr/share/man/man1/cosmac.1 ]]
zcat deb/usr/share/man/man1/cosmac.1.gz >cosmac.1
grep -q '^\.TH ' cosmac.1
cosmac --man-page | cmp - cosmac.1
grep -qE '^libcosmac 1 cosmac \(>= [0-9.]+\)$' deb/DEBIAN/shlibs
