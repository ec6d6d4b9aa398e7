# shellcheck shell=bash
# Runs named steps to the end, whether or not one fails, and sums them up. Source common.sh first.

step_results=()
failed_steps=0

# Usage: step NAME COMMAND... The command runs in a subshell that stops at its first error.
step() {
  local name=$1 start=$SECONDS status verdict=ok
  shift
  printf '\n== %s\n' "$name"
  set +e
  (
    set -e
    "$@"
  )
  status=$?
  set -e
  if ((status != 0)); then
    verdict=FAILED
    failed_steps=$((failed_steps + 1))
  fi
  step_results+=("$(printf '%-7s %4d s  %s' "$verdict" $((SECONDS - start)) "$name")")
}

# Prints a line for each step, and fails if any of them did.
sum_up_steps() {
  printf '\n'
  printf '%s\n' "${step_results[@]}"
  ((failed_steps == 0))
}
