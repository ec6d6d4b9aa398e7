"""Prints how many calls of each idiom overlap, and its warnings."""

import argparse

from harness import BUILD, find_proxyc, fresh_folder, run_main
from idioms.survey import Outcome, all_idioms, survey


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/python -m idioms", description=__doc__)
    add = parser.add_argument
    add("words", nargs="*", metavar="WORD", help="only the idioms with one of these in their names")
    add("-v", "--verbose", action="store_true", help="print the text of each warning")
    options = parser.parse_args()
    for word in options.words:
        if not any(word in idiom.name for idiom in all_idioms()):
            parser.error(f"no idiom has {word} in its name")
    return options


def print_row(name: str, peaks: str, rules: str, verdict: str) -> None:
    print(f"{name:<34} {peaks:<12} {rules:<32} {verdict}")


def print_outcome(outcome: Outcome) -> None:
    pairs = zip(outcome.rewritten.peaks, outcome.wanted_peaks, strict=True)
    serial = outcome.idiom.serial_reason
    peaks = " ".join(f"{peak}/{1 if serial else wanted}" for peak, wanted in pairs)
    rules = ",".join(sorted({warning.rule for warning in outcome.warnings}))
    print_row(outcome.idiom.name, peaks, rules or "-", "; ".join(outcome.problems) or "ok")


def main() -> int:
    options = parse_options()
    words = options.words or [""]
    idioms = [idiom for idiom in all_idioms() if any(word in idiom.name for word in words)]
    outcomes = survey(idioms, find_proxyc(), fresh_folder(BUILD / "idioms"))
    print_row("Idiom", "Peak/wanted", "Warnings", "Verdict")
    for outcome in outcomes:
        print_outcome(outcome)
        if options.verbose:
            for warning in outcome.warnings:
                print(f"    line {warning.line}: {warning.text}")
    good = sum(not outcome.problems for outcome in outcomes)
    print(f"\n{good} of {len(outcomes)} behave as they should.")
    return 0 if good == len(outcomes) else 1


if __name__ == "__main__":
    run_main(main)
