# shellcheck shell=bash
# Sourced by every script: moves to the project's root and puts the cached tools on PATH.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit 1

# Outside the checkout, so that a fresh clone reuses the tools.
CACHE="${INTERLEAVE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/interleave}"
WASM_TARGET=wasm32-unknown-unknown
# Holds the standard library for WebAssembly, only where rustup could not supply it.
BUILT_STD="$CACHE/lib/rustlib/$WASM_TARGET/lib"

CARGO_BIN="${CARGO_HOME:-$HOME/.cargo}/bin"

export PATH="$CACHE/bin:$PWD/node_modules/.bin:$PATH:$CARGO_BIN"

have() { command -v "$1" >/dev/null 2>&1; }
has_node_packages() { cmp -s package-lock.json node_modules/.installed-lock.json; }
has_wasm_target() { [ -d "$BUILT_STD" ] || [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET" ]; }
# has_cargo_tool PROGRAM VERSION
has_cargo_tool() { [ "$("$1" --version 2>/dev/null)" = "$1 $2" ]; }

locked_version() {
  awk -v name="name = \"$1\"" '$0 == name { getline; gsub(/version = |"/, ""); print }' Cargo.lock
}

# Runs a command that compiles to WebAssembly, with the compiler that matches the standard library.
with_wasm_toolchain() {
  if [ -d "$BUILT_STD" ]; then
    RUSTC=/usr/bin/rustc \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot=$CACHE" \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22 \
      "$@"
  else
    "$@"
  fi
}

# Runs Trunk with the tools that scripts/setup installed, so that it downloads none.
run_trunk() { with_wasm_toolchain trunk "$@" --offline; }

say() { echo "$(basename "$0"): $*" >&2; }
fail() { say "$*"; exit 1; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Ubuntu lacks some of Debian's packages.
is_debian() { grep -qsx 'ID=debian' /etc/os-release; }

apt_install() {
  have apt-get || fail "please install $*, then run this again"
  say "installing $* with apt"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends --no-remove "$@" >/dev/null
}
