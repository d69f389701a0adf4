#!/usr/bin/env bash
# Trunk runs this before each build, so that a plain `trunk serve` says what is missing.
set -euo pipefail
# shellcheck source=scripts/lib/env.sh
source "$(dirname "$0")/env.sh"

stop() {
  printf '\n    %s\n\n' "$*" >&2
  exit 1
}

if ! has_node_packages || ! has_cargo_tool wasm-bindgen "$(locked_version wasm-bindgen)" || ! has_wasm_target; then
  stop "Interleave's build tools are missing or out of date. Run scripts/setup, then run this again."
fi
if [ -d "$BUILT_STD" ] && [ -z "${CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER:-}" ]; then
  stop "This machine compiles to WebAssembly with Debian's Rust, which Trunk does not find by itself. Run scripts/serve --dev instead."
fi
