#!/bin/sh
# Put this bundle's editor into the user's application menu. Run it again after moving the bundle.
set -eu
bundle=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
case $bundle in
    *[\"\`\$\\%]*)
        echo "Move the bundle to a folder with none of \" \` \$ \\ % in its path." >&2
        exit 1 ;;
esac

mkdir -p "$data/applications" "$data/icons/hicolor/scalable/apps"
cp "$bundle/ccgforge.svg" "$data/icons/hicolor/scalable/apps/"
{
    grep -v '^Exec=' "$bundle/ccgforge.desktop"
    printf 'Exec="%s/ccgforge-editor" --no-terminal %%f\n' "$bundle"
} > "$data/applications/ccgforge.desktop"
echo "Wrote $data/applications/ccgforge.desktop"
