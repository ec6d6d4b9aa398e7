# shellcheck shell=bash
# Lists the project's sources and runs the formatters. Source common.sh first, and work in $root.

# Files that match the patterns and are not ignored, whether or not they are committed yet.
sources() {
  local file
  git ls-files --cached --others --exclude-standard -- "$@" | while read -r file; do
    if [[ -f $file ]]; then echo "$file"; fi
  done
}

shell_sources() {
  sources . | xargs -d '\n' awk \
    'FNR == 1 && /^#!.*[ \/](ba)?sh$|^# shellcheck shell=/ { print FILENAME } { nextfile }'
}

# Each of these reads file names from standard input, and takes the tool's options.

clang_format() {
  xargs -r -d '\n' clang-format-19 "$@"
}

google_java_format() {
  local jar
  jar=$(scripts/fetch google-java-format)
  xargs -r -d '\n' "$(jdk_tool java)" -XX:TieredStopAtLevel=1 -jar "$jar" "$@"
}

ruff() {
  xargs -r -d '\n' scripts/python -m ruff "$@"
}
