#!/usr/bin/env bash
# usage: run.sh NVIM SERVER
# Runs each *_test.lua in a headless Neovim of its own, in an empty folder.
set -euo pipefail

nvim=$1
export GLS_SERVER=$2
tests=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
export GLS_ROOT=${tests%/tests/editors/nvim}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export XDG_CACHE_HOME=$scratch XDG_STATE_HOME=$scratch XDG_DATA_HOME=$scratch
cd "$scratch"

passed=0
failed=0
for test in "$tests"/*_test.lua; do
  # An error in a callback leaves the exit status alone, so the messages are read as well.
  if GLS_TEST=$test timeout 300 "$nvim" --clean --headless -n \
    -c 'lua dofile(vim.env.GLS_ROOT .. "/tests/editors/nvim/main.lua")' </dev/null >output 2>&1 &&
    ! grep -qE 'Error|stack traceback|E[0-9]+:' output; then
    echo "ok     ${test##*/}"
    passed=$((passed + 1))
  else
    printf 'FAILED %s\n%s\n' "${test##*/}" "$(cat output)"
    failed=$((failed + 1))
  fi
done
echo "nvim: $passed passed, $failed failed"
((failed == 0))
