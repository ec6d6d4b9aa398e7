# shellcheck shell=bash
# Starts a Python program that drives proxyc.

# shellcheck source=scripts/lib/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
# shellcheck source=scripts/lib/packages.sh
source "$root/scripts/lib/packages.sh"

# Takes Python's arguments. A build that PROXYC_BUILD names is used as it stands.
launch() {
  need_packages jdk "${test_packages[@]}"
  [[ -n ${PROXYC_BUILD:-} ]] || "$root/scripts/build" proxyc proxyc_runtime
  exec "$root/scripts/python" -u "$@"
}
