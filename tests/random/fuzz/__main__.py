"""Compares random Java programs before and after rewriting, on a real JVM."""

import argparse
import shutil
import textwrap
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from harness import BUILD, find_proxyc, run_main

from .batch import Batch, Variant
from .outcome import Outcome
from .overlap import program as overlap
from .overlap.batch import WindowBatch
from .prefetch import program as prefetch
from .prefetch.batch import PrefetchBatch
from .prefetch.tally import TOTALS, find_shortfall
from .program import Program, generate, toolchain

BATCH_SIZE = 100
# Compilers have faults too, so a few originals may fail to compile or to verify.
UNUSABLE_SHARE = 0.02
# Two crashes of ecj can fall into one small batch by chance.
UNUSABLE_ALLOWANCE = 3
PLACES = ["twins", "fields", "arrays", "containers", "captures", "look_aheads", "steps"]
COLUMNS = ("introductions", "claims", *PLACES, "bound_sites")
VARIANTS = [
    Variant("async", "async.json", defers=True),
    Variant("completed", "stress.json", "completed.json"),
    Variant("inline", "stress.json", "inline.json"),
    Variant("bound", None),
]


@dataclass(frozen=True)
class Kind:
    """A generator, and how its programs are compared."""

    generate: Callable[[int], Program]
    toolchain: Callable[[int], tuple[int, bool]]
    batch: type[Batch]
    variants: list[Variant]
    columns: Sequence[str] = COLUMNS
    find_shortfall: Callable[[Counter[str]], str | None] = lambda _: None
    """Says what the totals show to have been exercised too little."""
    default_count: int = 60


KINDS = {
    "places": Kind(generate, toolchain, Batch, VARIANTS),
    "overlap": Kind(overlap.generate, overlap.toolchain, WindowBatch, VARIANTS[:1]),
    "prefetch": Kind(
        prefetch.generate,
        prefetch.toolchain,
        PrefetchBatch,
        VARIANTS[:1],
        TOTALS,
        find_shortfall,
        default_count=40,
    ),
}


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tests/random/run", description=__doc__)
    add = parser.add_argument
    add("--kind", choices=KINDS, help="only programs of this kind (default: all)")
    add("--seed", type=int, default=0, metavar="N", help="the first program's seed (default: 0)")
    add("--count", type=int, metavar="N", help="how many of each kind (default: a quick batch)")
    add("--pspec", metavar="P", help="rewrite with this one only, and its default ispec")
    add("--keep", action="store_true", help="keep the files of programs that pass, too")
    add("--folder", type=Path, default=BUILD / "random", help="default: build/random")
    options = parser.parse_args()
    if options.seed < 0 or (options.count is not None and options.count < 1):
        parser.error("--seed must be 0 or more, and --count 1 or more")
    return options


def batches(kind: Kind, seeds: range) -> Iterator[list[int]]:
    groups = defaultdict(list)
    for seed in seeds:
        groups[kind.toolchain(seed)].append(seed)
    for start in range(0, len(seeds), BATCH_SIZE):
        yield from filter(None, (group[start : start + BATCH_SIZE] for group in groups.values()))


def show_failure(outcome: Outcome) -> None:
    text = outcome.flaw or "\n".join(outcome.problems)
    (outcome.folder / "problems.txt").write_text(text + "\n", encoding="utf-8")
    verdict = "unusable" if outcome.flaw else "FAIL"
    print(f"{verdict} seed {outcome.program.seed}, kept in {outcome.folder}")
    print(textwrap.indent(text, "  "))


def show_totals(totals: dict[str, Counter[str]], columns: Sequence[str]) -> None:
    print(" " * 10, *(f"{column:>13}" for column in columns))
    for name, counts in totals.items():
        print(f"{name:<10}", *(f"{counts[column]:>13}" for column in columns))


def run_kind(name: str, options: argparse.Namespace) -> bool:
    """Returns whether its programs pass."""
    kind, proxyc, started = KINDS[name], find_proxyc(), time.monotonic()
    variants = [Variant("custom", options.pspec, defers=True)] if options.pspec else kind.variants
    totals: dict[str, Counter[str]] = {variant.name: Counter() for variant in variants}
    count = options.count or kind.default_count
    failed: list[int] = []
    unusable: list[int] = []
    trace_lines = timed = 0
    for seeds in batches(kind, range(options.seed, options.seed + count)):
        batch = kind.batch(
            proxyc, [kind.generate(seed) for seed in seeds], options.folder.resolve()
        )
        for outcome in batch.run(variants):
            trace_lines += outcome.trace_lines
            timed += outcome.depends_on_timing
            for variant, counts in outcome.totals.items():
                totals[variant].update(counts)
            if outcome.flaw or outcome.problems:
                (unusable if outcome.flaw else failed).append(outcome.program.seed)
                show_failure(outcome)
            elif not options.keep:
                shutil.rmtree(outcome.folder)
        print(
            f"{batch.name}: {len(seeds)} programs, {time.monotonic() - started:.0f} s", flush=True
        )

    show_totals(totals, kind.columns)
    shortfalls = list(filter(None, map(kind.find_shortfall, totals.values())))
    for shortfall in shortfalls:
        print(f"FAIL: {shortfall}")
    if timed:
        print(
            f"{timed} programs store null where it is refused, and are compared under stress only"
        )
    passed = count - len(failed) - len(unusable)
    print(
        f"random {name}: {passed} passed, {len(failed)} failed, {len(unusable)} unusable;", end=" "
    )
    print(f"the originals printed {trace_lines} lines")
    if failed:
        print(f"to repeat one: tests/random/run --kind {name} --seed {min(failed)} --count 1")
    tolerated = min(count / 2, max(UNUSABLE_ALLOWANCE, count * UNUSABLE_SHARE))
    return not failed and not shortfalls and len(unusable) <= tolerated


def main() -> int:
    options = parse_options()
    verdicts = [run_kind(name, options) for name in ([options.kind] if options.kind else KINDS)]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    run_main(main)
