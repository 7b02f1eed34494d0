#!/bin/sh
# Install the system libraries that Qt needs on Linux, or print the command that does.
# Usage: qt-libraries.sh offscreen|window
set -eu
[ "$(uname)" = Linux ] || exit 0
PATH=$PATH:/sbin:/usr/sbin

# library:Debian package
needed="libEGL.so.1:libegl1 libGL.so.1:libgl1 libglib-2.0.so.0:libglib2.0-0
    libdbus-1.so.3:libdbus-1-3 libfontconfig.so.1:libfontconfig1 libxkbcommon.so.0:libxkbcommon0"
if [ "${1:-window}" = window ]; then
    needed="$needed libxcb-cursor.so.0:libxcb-cursor0 libxcb-icccm.so.4:libxcb-icccm4
        libxcb-keysyms.so.1:libxcb-keysyms1 libxcb-shape.so.0:libxcb-shape0
        libxcb-randr.so.0:libxcb-randr0 libxcb-image.so.0:libxcb-image0
        libxcb-render-util.so.0:libxcb-render-util0 libxkbcommon-x11.so.0:libxkbcommon-x11-0"
fi

# With no linker cache there is no telling, and Qt will say what it lacks.
known=$(ldconfig -p 2>/dev/null) || exit 0
libraries=""
packages=""
for pair in $needed; do
    case $known in
        *"${pair%:*}"*) ;;
        *) libraries="$libraries ${pair%:*}" packages="$packages ${pair#*:}" ;;
    esac
done
if [ -z "$(find /usr/share/fonts -name '*.[ot]tf' 2>/dev/null | head -n 1)" ]; then
    libraries="$libraries (a font)" packages="$packages fonts-dejavu-core"
fi
[ -n "$packages" ] || exit 0

if ! command -v apt-get >/dev/null; then
    echo "Qt needs these system libraries. Install them and try again:$libraries" >&2
    exit 1
fi
install="apt-get update -qq && apt-get install -y -qq --no-install-recommends$packages"
if [ "$(id -u)" = 0 ]; then
    DEBIAN_FRONTEND=noninteractive sh -c "$install" && exit 0
elif sudo -n true 2>/dev/null; then
    sudo -n sh -c "$install" && exit 0
fi
echo "Qt needs system libraries that are missing. Run this, then try again:" >&2
echo "    sudo apt-get update && sudo apt-get install$packages" >&2
exit 1
