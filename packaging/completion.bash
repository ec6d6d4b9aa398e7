# shellcheck shell=bash
# Completes proxyc's command line. Options and specs are asked of the executable.

_proxyc() {
  local program=$1 word=$2 previous=$3 command='' words=''
  local commands='check suggest devirt explain dump specs'
  [[ $COMP_CWORD -gt 1 && " $commands " == *" ${COMP_WORDS[1]} "* ]] && command=${COMP_WORDS[1]}

  case $command:$previous:$word in
    *:--pspec:* | *:--ispec:* | specs:specs:*)
      # The specs are listed under headings that name their option.
      words=$("$program" specs 2>/dev/null |
        awk -v option="${previous#specs}" '/^[^ ]/ { fits = $0 ~ option } /^  / && fits { print $1 }')
      ;;
    *:--format:*) words='text json sarif' ;;
    *:--analysis:*) words='local cha rta tsmi 0cfa' ;;
    *:*:-*)
      words=$("$program" ${command:+"$command"} --help 2>/dev/null |
        awk '/^  -/ { gsub(",", " ", $1); print $1 }')
      ;;
    *) ((COMP_CWORD > 1)) || words=$commands ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")

  # Where a file may stand for a command or a spec, both are offered.
  if [[ $COMP_CWORD -eq 1 || $previous == --[pi]spec ]]; then
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$word")
  fi
}

complete -o default -o filenames -F _proxyc proxyc
