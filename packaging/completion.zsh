#compdef proxyc
# Completes proxyc's command line. Options and specs are asked of the executable.

local program=$words[1]
local -a commands=(
  'check:find where a proxy can be told from its target'
  'suggest:list where a marker would pay'
  'devirt:classify virtual calls, and bind them'
  'explain:show why each claim is where it is'
  'dump:print the typed IR'
  'specs:list the built-in specs, or print one'
)
local -a command choices
(( CURRENT > 2 && $commands[(I)${(b)words[2]}:*] )) && command=($words[2])

case $words[CURRENT-1]:$PREFIX in
  (--[pi]spec:* | specs:*)
    # The specs are listed under headings that name their option.
    choices=(${(f)"$($program specs 2>/dev/null |
      sed -nE "/^[^ ].*${words[CURRENT-1]#specs}/,/^\$/ s/^  ([^ ]+) +/\\1:/p")"})
    _describe spec choices
    _files
    ;;
  (--format:*) _values format text json sarif ;;
  (--analysis:*) _values analysis local cha rta tsmi 0cfa ;;
  (--jdk:* | --source-root:*) _files -/ ;;
  (*:-*)
    choices=(${(f)"$($program $command --help 2>/dev/null |
      sed -nE 's/^  (-[a-z]+,)?(--[a-z-]+)( [A-Z=]+)?  +/\2:/p')"})
    _describe option choices
    ;;
  (*)
    (( CURRENT == 2 )) && _describe command commands
    _files
    ;;
esac
