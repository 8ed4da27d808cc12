#!/bin/bash
# manual.sh TOOL DIRECTORY: writes the man page and the completions from the tool's --help.
set -euo pipefail
here=$(dirname "${BASH_SOURCE[0]}")
tool=$1

help=$(
  echo "@verb"
  "$tool" --help
  for verb in $("$tool" --help | sed -n '/^Verbs:/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
    echo "@verb $verb"
    "$tool" "$verb" --help
  done
)
write() { awk -v version="$("$tool" --version)" -f "$here/help.awk" -f "$here/$1.awk" <<<"$help"; }

write man | gzip -9n >"$2/pingala.1.gz"
write bash >"$2/pingala.bash"
write zsh >"$2/_pingala"
