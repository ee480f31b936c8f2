#!/usr/bin/env bash
# usage: install-nvim.sh SUITE FOLDER
# Makes FOLDER/nvim run the Neovim of a newer Debian suite, on that suite's libraries. The system stays as it is:
# apt works on a state of its own, and checks signatures as usual.
set -euo pipefail

suite=$1
folder=$2
state=$folder/apt
root=$folder/root

# shellcheck disable=SC2016 # it is apt that expands this
mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -v security | sed -n 1p)
mkdir -p "$state"/{lists/partial,cache/archives/partial,none} "$root"
touch "$state/status"
echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main" >"$state/sources.list"

private_apt() {
  apt-get -qq -o Dir::Etc::SourceList="$state/sources.list" -o Dir::Etc::SourceParts="$state/none" \
    -o Dir::State::Lists="$state/lists" -o Dir::State::status="$state/status" \
    -o Dir::State::extended_states="$state/extended" -o Dir::Cache="$state/cache" "$@"
}
private_apt update
private_apt install --yes --download-only --no-install-recommends neovim
for package in "$state"/cache/archives/*.deb; do dpkg-deb --extract "$package" "$root"; done
rm -rf "$state"

libraries=$root/usr/lib/$(uname -m)-linux-gnu
loader=$(basename "$(patchelf --print-interpreter "$root/usr/bin/nvim")")
patchelf --set-interpreter "$libraries/$loader" --force-rpath --set-rpath "$libraries" "$root/usr/bin/nvim"
cat >"$folder/nvim" <<END
#!/bin/sh
export VIMRUNTIME="$root/usr/share/nvim/runtime"
export LUA_PATH="$root/usr/share/lua/5.1/?.lua;;" LUA_CPATH="$libraries/lua/5.1/?.so;;"
exec "$root/usr/bin/nvim" "\$@"
END
chmod +x "$folder/nvim"
