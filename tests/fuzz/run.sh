#!/usr/bin/env bash
# run.sh BUILD TARGET SECONDS: fuzzes one target, seeded from the project's own small grammars.
set -euo pipefail
cd "$(dirname "$0")/../.."
build=$1 target=$2 program=reader
corpus=$build/corpus/$target
mkdir -p "$corpus" "$build/findings"

case $target in
  bnf) seeds=(tests/data/{notation,textbook,attributes}/*.grammar) ;;
  bison) seeds=(tests/data/bison/*.y examples/values.y) ;;
  lezer) seeds=(tests/data/lezer/*.grammar) ;;
  edits | requests) program=$target seeds=(tests/data/*/*.{grammar,y}) ;;
  framing) program=framing seeds=(tests/fuzz/conversation.txt) ;;
esac
cp "${seeds[@]}" "$corpus"

# It goes on past a finding, and keeps each as a file.
GLS_DIALECT=$target "$build/tests/fuzz/fuzz_$program" "$corpus" -max_total_time="$3" -max_len=2048 -timeout=30 \
  -rss_limit_mb=2048 -artifact_prefix="$build/findings/$target-" -print_funcs=0 -fork=1 -ignore_crashes=1
! compgen -G "$build/findings/$target-[clot]*"
