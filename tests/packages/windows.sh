#!/usr/bin/env bash
# windows.sh PROGRAM: under Wine, the program holds a conversation over standard streams and rewrites a file.
set -euo pipefail
program=$(realpath "$1")
export WINEDEBUG=-all WINEPREFIX=${program%/*}/wine LC_ALL=C.UTF-8
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

message() {
  local body="{\"jsonrpc\":\"2.0\",$1}"
  printf 'Content-Length: %d\r\n\r\n%s' "${#body}" "$body"
}

{
  message '"id":1,"method":"initialize","params":{"capabilities":{}}'
  message '"method":"textDocument/didOpen","params":{"textDocument":{"uri":"file:///c%3A/a.grammar","version":1,"text":"E -> E + E | id\r\n"}}'
  message '"id":2,"method":"textDocument/hover","params":{"textDocument":{"uri":"file:///c%3A/a.grammar"},"position":{"line":0,"character":0}}'
  message '"id":3,"method":"shutdown"'
  message '"method":"exit"'
} | wine "$program" --stdio | cat >answers
grep -q '"code":"shift-reduce"' answers
grep -q '"id":2,.*FOLLOW' answers
if grep -q $'\r\r' answers; then exit 1; fi

printf 'E  →  id\r\n' >'é 文.grammar'
wine "$program" format --write 'é 文.grammar' | cat
[[ $(<'é 文.grammar') == $'E → id\r' ]]
echo "the Windows program passed"
