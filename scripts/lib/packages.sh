# shellcheck shell=bash
# Installs the Debian packages that are missing. Source common.sh first.

is_installed() {
  [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Debian 12 packages Boost 1.81 beside an older default; later releases default to a newer one.
boost_package() {
  local version
  version=$(apt-cache show --no-all-versions libboost-dev 2>/dev/null | sed -n 's/^Version: //p')
  if dpkg --compare-versions "${version:-0}" ge 1.81; then
    echo libboost-dev
  else
    echo libboost1.81-dev
  fi
}

has_boost() {
  is_installed libboost1.81-dev ||
    { is_installed libboost-dev && [[ $(boost_package) == libboost-dev ]]; }
}

has_jdk() {
  [[ -x ${JAVA_HOME:-/nonexistent}/bin/javac ]] || command -v javac >/dev/null
}

# Takes package names, and the word "boost", which is resolved once the package lists are fresh.
install_packages() {
  local packages=("$@")
  say "installing missing packages with apt-get: $*"
  ((EUID == 0)) || command -v sudo >/dev/null || die "there is no sudo; install them as root"
  as_root apt-get update -qq >&2 || say "apt-get update failed; going on with the lists at hand"
  packages=("${packages[@]/#boost/$(boost_package)}")
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${packages[@]}" >&2 </dev/null ||
    die "could not install: ${packages[*]}"
}

# Without apt-get this does nothing, and the tool that misses something names it.
need_packages() {
  local package missing=()
  command -v apt-get >/dev/null || return 0
  for package; do
    case $package in
      boost) has_boost || missing+=(boost) ;;
      jdk) has_jdk || missing+=(default-jdk-headless) ;;
      maven) command -v mvn >/dev/null || missing+=(maven) ;;
      gradle) command -v gradle >/dev/null || missing+=(gradle) ;;
      *) is_installed "$package" || missing+=("$package") ;;
    esac
  done
  ((${#missing[@]} == 0)) || install_packages "${missing[@]}"
}

# shellcheck disable=SC2034  # The scripts that source this file use the lists.
{
  build_packages=(
    g++ cmake ninja-build pkg-config ccache boost libdeflate-dev nlohmann-json3-dev libcli11-dev
    libfmt-dev libgoogle-perftools-dev libgtest-dev libgmock-dev librapidcheck-dev jdk
    dpkg-dev zlib1g-dev
  )
  test_packages=(maven python3 python3-venv time)
  package_packages=(file)
  format_packages=(git clang-format-19 jdk "${test_packages[@]}")
  lint_packages=("${format_packages[@]}" clang-tidy-19 shellcheck)
  sanitizer_packages=(clang-19 libclang-rt-19-dev llvm-19)
}
