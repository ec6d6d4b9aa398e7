"""Prints what a trial found."""

from suites.trial import Findings, Trial

DIFFERENCES_SHOWN = 15


def show(trial: Trial, findings: Findings) -> None:
    seconds = findings.after.seconds
    slowest = sorted(seconds, key=lambda name: -seconds[name])[:3]
    times = ", ".join(f"{name.rpartition('.')[2]} {seconds[name]:.0f} s" for name in slowest)
    print(f"  {findings.rewrite.summary_line}")
    print(f"  before: {findings.before.tally()}")
    print(f"  after:  {findings.after.tally()}")
    print(f"  {sum(seconds.values()):.0f} s; slowest: {times}")
    for reason, count in findings.known.items():
        print(f"  known ({count}): {reason}")
    for difference in findings.unsteady:
        print(f"  unsteady (passed on both sides when repeated): {difference}")
    for difference in findings.unexpected[:DIFFERENCES_SHOWN]:
        print(f"  FAIL {difference}")
    if findings.unexpected:
        listing = trial.folder / "differences.txt"
        listing.write_text("".join(f"{d}\n" for d in findings.unexpected), encoding="utf-8")
        print(f"  {len(findings.unexpected)} in all, in {listing}; traces in run/output.log there")
