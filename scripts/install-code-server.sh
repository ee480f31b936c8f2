#!/usr/bin/env bash
# usage: install-code-server.sh VERSION FOLDER
# Installs code-server, which is VS Code's own workbench and extension host behind a web page, from npm alone.
# Its install scripts download binaries from elsewhere, so they are skipped and their work is done here.
set -euo pipefail

version=$1
folder=$2
package=$folder/node_modules/code-server
workbench=$package/lib/vscode

npm_install() {
  (cd "$1" && npm install --ignore-scripts --no-audit --no-fund --omit=dev --loglevel=error "${@:2}")
}

mkdir -p "$folder"
echo '{"private": true}' >"$folder/package.json"
npm_install "$folder" --save-exact "code-server@$version" node-gyp@11
npm_install "$workbench"
npm_install "$workbench/extensions"
ln -sfn node_modules "$workbench/node_modules.asar"

# The native modules without which it does not start, compiled against the headers of this very Node.js.
node_prefix=$(node -p 'path.resolve(process.execPath, "../..")')
for module in @vscode/spdlog native-watchdog node-pty; do
  "$folder/node_modules/.bin/node-gyp" rebuild --directory="$workbench/node_modules/$module" \
    --nodedir="$node_prefix" --jobs=max --loglevel=error >/dev/null
done
(cd "$folder" && npm_config_nodedir=$node_prefix npm_config_build_from_source=true npm rebuild argon2)

mkdir -p "$workbench/node_modules/@vscode/ripgrep/bin"
ln -sf "$(command -v rg)" "$workbench/node_modules/@vscode/ripgrep/bin/rg"
touch "$folder/installed"
