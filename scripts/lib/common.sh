# shellcheck shell=bash disable=SC2034  # The scripts that source this file use the variables.
# Locations and messages shared by all scripts. Messages go to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$(realpath -m "${PROXYC_BUILD:-$root/build}")
cache=$(realpath -m "${PROXYC_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/proxyc}")
jobs=${PROXYC_JOBS:-$(nproc)}

say() {
  printf '%s: %s\n' "${0##*/}" "$*" >&2
}

die() {
  say "$@"
  exit 2
}

# Runs a command, and shows its output (on standard error) only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) && return
  printf '%s\n' "$output" >&2
  return 1
}

# The path of a JDK tool: from JAVA_HOME, else from PATH, as proxyc itself chooses.
jdk_tool() {
  echo "${JAVA_HOME:+$JAVA_HOME/bin/}$1"
}

# Prints the comment at the top of the running script.
print_usage() {
  sed -n '2,/^[^#]/s/^# \?//p' "$0"
}
