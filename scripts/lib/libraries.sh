# shellcheck shell=bash disable=SC2154  # common.sh sets cache and jobs.
# Builds libzip and oneTBB as static libraries, which Debian does not package, from Debian's source
# packages. They are kept in the cache, for all checkouts. Source common.sh and packages.sh first.

# Prints a deb-src line for each repository from which apt would install the two libraries.
source_repositories() {
  apt-cache madison libzip-dev libtbb-dev |
    sed -nE 's,.*\| *([^ ]+) ([^ ]+)/([^ /]+) [^ ]+ Packages$,deb-src \1 \2 \3,p' | sort -u
}

# Unpacks the sources into the current folder. apt checks their signatures and checksums, with
# lists of its own, so that the system's stay as they are.
fetch_library_sources() {
  [[ -n $(source_repositories) ]] || as_root apt-get update -qq >&2
  source_repositories >sources.list
  mkdir -p lists/partial
  cat >apt.conf <<END
#clear APT::Update;
Dir::Etc::SourceList "$PWD/sources.list";
Dir::Etc::SourceParts "-";
Dir::State::Lists "$PWD/lists";
Dir::Cache "$PWD";
END
  quietly apt-get -c apt.conf update && quietly apt-get -c apt.conf source libzip onetbb
}

# Usage: build_library NAME PREFIX CMAKE_OPTION...
build_library() {
  local name=$1 prefix=$2 sources=("$1"-*/)
  shift 2
  quietly cmake -G Ninja -S "${sources[0]}" -B "build/$name" -DCMAKE_BUILD_TYPE=None \
    -DBUILD_SHARED_LIBS=OFF -DCMAKE_POSITION_INDEPENDENT_CODE=ON \
    "-DCMAKE_INSTALL_PREFIX=$prefix" -DCMAKE_INSTALL_LIBDIR=lib "$@" &&
    quietly cmake --build "build/$name" --parallel "$jobs" --target install &&
    install -D -m 644 "${sources[0]}/debian/copyright" "$prefix/notices/$name"
}

build_libraries() {
  local prefix=$1 common="-O2 -DNDEBUG"
  # libzip converts the time of each entry, and glibc would look for the local zone's file each
  # time. proxyc never uses the result.
  build_library libzip "$prefix" \
    "-DCMAKE_C_FLAGS=$common -Dmktime=timegm -Dlocaltime_r=gmtime_r" -DHAVE_LOCALTIME_R=1 \
    -DENABLE_{COMMONCRYPTO,GNUTLS,MBEDTLS,OPENSSL,BZIP2,LZMA,ZSTD}=OFF \
    -DBUILD_{TOOLS,REGRESS,OSSFUZZ,EXAMPLES,DOC}=OFF || return
  # These keep oneTBB from looking for a profiler, an allocator or any other library at run time.
  build_library onetbb "$prefix" \
    "-DCMAKE_CXX_FLAGS=$common -U__TBB_USE_ITT_NOTIFY -D__TBB_WEAK_SYMBOLS_PRESENT=0" \
    -DTBB_{TEST,STRICT}=OFF -DTBBMALLOC_BUILD=OFF -DTBB_DISABLE_HWLOC_AUTOMATIC_SEARCH=ON
}

# Prints the folder with the libraries, which is built if it is missing. Without apt-get it prints
# nothing, and CMake looks for the system's.
static_libraries() (
  command -v apt-get >/dev/null || exit 0
  key=$({ declare -f build_library build_libraries && g++ --version && uname -m; } | sha256sum)
  folder=$cache/libraries/${key:0:12}
  mkdir -p "$cache/libraries"
  exec 9>"$cache/libraries/.lock"
  flock 9

  if [[ ! -d $folder ]]; then
    say "building libzip and oneTBB into $folder"
    work=$cache/libraries/incomplete
    rm -rf "$work"
    mkdir "$work" && cd "$work" || exit
    fetch_library_sources || die "apt-get could not fetch the sources of libzip and oneTBB"
    build_libraries "$work/prefix" || die "could not build libzip and oneTBB in $work"
    mv "$work/prefix" "$folder" && rm -rf "$work" || exit
  fi
  echo "$folder"
)
