# shellcheck shell=bash
# Installs what ./dev needs: system packages with apt, and the rest into .cache/.

node_version=20 # code-server runs on no other
code_server_version=4.100.3
nvim_suite=forky # it has Neovim 0.12

say() {
  printf '== %s\n' "$*" >&2
}

fail() {
  printf 'dev: %s\n' "$*" >&2
  exit 2
}

has() {
  command -v "$1" >/dev/null
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

apt_install() {
  has apt-get && { ((EUID == 0)) || has sudo; } || return 1
  say "installing $*"
  if [[ -z ${apt_updated:-} ]]; then
    # One unreachable source is no reason to give up: the packages may come from another.
    as_root apt-get update -qq || true
    apt_updated=yes
  fi
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --yes --no-install-recommends -o DPkg::Lock::Timeout=300 "$@" >/dev/null
}

# need PROGRAM[:PACKAGE]...: programs without which the command cannot go on.
need() {
  local entry programs=() packages=()
  for entry; do
    has "${entry%:*}" && continue
    programs+=("${entry%:*}")
    packages+=("${entry#*:}")
  done
  ((${#packages[@]} == 0)) || apt_install "${packages[@]}" ||
    fail "cannot install these missing programs: ${programs[*]}
Install them and run this again. On Debian 12, as root: apt-get install ${packages[*]}"
}

# prefer PACKAGE...: Debian packages that the build can do without, by downloading or by being slower.
prefer() {
  local package missing=()
  has dpkg-query || return 0
  for package; do
    [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} == 0)) || apt_install "${missing[@]}" ||
    say "going on without ${missing[*]}; CMake downloads the libraries that it does not find"
}

need_compiler() {
  need "${CXX:-c++}:g++" cmake ninja:ninja-build
  prefer ccache mold nlohmann-json3-dev libasio-dev libspdlog-dev libfmt-dev libcli11-dev
}

node_platform() {
  node --print 'process.platform + "-" + process.arch'
}

# For the tests in a browser. Debian 12 has Node.js 18, which does for all else.
need_test_node() {
  local folder=$PWD/.cache/node-$node_version
  [[ ! -x $folder/bin/node ]] || PATH=$folder/bin:$PATH
  [[ $(node --version 2>/dev/null) != "v$node_version".* ]] || return 0
  has micromamba || fail "these tests need Node.js $node_version
Put it on the PATH, or install micromamba, with which this command gets it from conda-forge."
  say "installing Node.js $node_version into $folder"
  micromamba create --quiet --yes --prefix "$folder" --override-channels --channel conda-forge "nodejs=$node_version"
  PATH=$folder/bin:$PATH
}

# has_node_module NAME: it is installed, and since the lock file last changed.
has_node_module() {
  local modules=editors/vscode/node_modules
  [[ -d $modules/$1 && $modules/.package-lock.json -nt editors/vscode/package-lock.json ]]
}

# The few packages that the page of a report takes.
need_bundler() {
  need node:nodejs npm
  ! has_node_module esbuild || return 0
  say "installing the npm packages of report --format html"
  (cd editors/vscode && npm ci --omit=dev --ignore-scripts --loglevel=error)
}

# package.json holds cheerio back, since with a later one vsce does not start on Node.js 18.
need_node_modules() {
  need node:nodejs npm
  ! has_node_module typescript || return 0
  say "installing the extension's npm packages"
  (cd editors/vscode && npm ci --ignore-scripts --loglevel=error)
}

need_browser() {
  need_test_node
  need chromium
  prefer fonts-dejavu-core
}

need_current_nvim() {
  export CURRENT_NVIM=$PWD/.cache/nvim-$nvim_suite/nvim
  [[ ! -x $CURRENT_NVIM ]] || return 0
  need apt-get:apt patchelf
  say "unpacking the Neovim of Debian $nvim_suite into ${CURRENT_NVIM%/*}"
  scripts/install-nvim.sh "$nvim_suite" "${CURRENT_NVIM%/*}"
}

need_code_server() {
  export CODE_SERVER=$PWD/.cache/code-server-$code_server_version
  need_browser
  need rg:ripgrep make python3
  prefer iproute2
  [[ ! -e $CODE_SERVER/installed ]] || return 0
  say "installing code-server $code_server_version into $CODE_SERVER"
  scripts/install-code-server.sh "$code_server_version" "$CODE_SERVER"
}
