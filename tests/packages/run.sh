#!/usr/bin/env bash
# run.sh FOLDER: unpacks the .deb and the tarball away from the checkout. Each must check a grammar and serve Neovim.
set -euo pipefail
tests=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

mkdir "$scratch/tarball"
tar -xzf "$1"/*.tar.gz --strip-components=1 -C "$scratch/tarball"
dpkg-deb --extract "$1"/*.deb "$scratch/deb"

for prefix in "$scratch/tarball" "$scratch/deb/usr"; do
  cd "$prefix"
  { bin/grammar-ls check share/doc/grammar-ls/examples/dangling-else.grammar || (($? == 1)); } | grep 'shift/reduce conflict on'
  grep -q '^.SS explain' share/man/man1/grammar-ls.1
  # shellcheck source=/dev/null
  source share/bash-completion/completions/grammar-ls
  # shellcheck disable=SC2034 # the completion reads it
  COMP_WORDS=(grammar-ls check --algorithm ie)
  _grammar_ls grammar-ls ie --algorithm
  [[ ${COMPREPLY[*]} == ielr ]]
  "$tests/editors/nvim/run.sh" nvim "$prefix/bin/grammar-ls"
done
