"""Times `proxyc suggest` beside a rewrite on real jars, and counts its best ten by their labels."""

import argparse
import json
import sys
import tomllib
from pathlib import Path
from typing import Any

from harness import default_jdk, fetch, fresh_folder, run, run_main
from harness.process import Word
from machine import describe_machine, warn_if_busy
from measure import compare
from targets import FOLDER, print_header, print_row, proxyc

LABELS = Path(__file__).with_name("suggestions.toml")
RESOLVE = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath"
POM = """<project><modelVersion>4.0.0</modelVersion>
<groupId>dev.proxyc</groupId><artifactId>subject</artifactId><version>0</version>
<dependencies><dependency>
<groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version>
</dependency></dependencies></project>"""


def libraries_of(coordinate: str, folder: Path) -> str:
    """The class path that Maven resolves for the jar, without the jar itself."""
    (folder / "pom.xml").write_text(POM.format(*coordinate.split(":")), encoding="utf-8")
    run("mvn", "-B", "-q", RESOLVE, "-Dmdep.outputFile=path.txt", cwd=folder, timeout=1800).check()
    return (folder / "path.txt").read_text(encoding="utf-8").partition(":")[2]


def print_subject(name: str, subject: dict[str, Any], runs: int) -> None:
    folder = fresh_folder(FOLDER / "suggest" / subject["jar"].split(":")[1])
    report = folder / "suggestions.json"
    words: list[Word] = ["-cp", libraries_of(subject["jar"], folder), *fetch(subject["jar"])]
    commands = [
        proxyc("--pspec", "async.json", *words, "-o", folder / "out.jar"),
        proxyc("suggest", *words, "--report", report),
    ]
    rewrite, suggest = compare(commands, runs)

    found = json.loads(report.read_text(encoding="utf-8"))
    best = found["findings"][:10]
    places = [f"{Path(each['file']).name}:{each['line']}" for each in best]
    for place in places:
        if place not in subject["right"] and place not in subject["wrong"]:
            print(f"{name}: {place} has no label, and counts as wrong", file=sys.stderr)
    right = sum(place in subject["right"] for place in places)
    print_row(
        *(name, found["summary"]["classes_analyzed"], len(found["findings"])),
        *(f"{right} of {len(best)}", sum(each["safe"] for each in best)),
        *(rewrite.wall_seconds, suggest.wall_seconds, suggest.wall_seconds / rewrite.wall_seconds),
    )


def main() -> int:
    parser = argparse.ArgumentParser(prog="bench/suggest", description=__doc__)
    parser.add_argument("--runs", type=int, default=5, help="runs for each time (default: 5)")
    options = parser.parse_args()
    warn_if_busy()
    counts = ["Classes", "Suggestions", "Right, of the best", "Safe, of the best"]
    print_header(["Jar"], [*counts, "Rewrite, s", "`suggest`, s", "Ratio"])
    for name, subject in tomllib.loads(LABELS.read_text(encoding="utf-8")).items():
        print_subject(name, subject, options.runs)
    print(f"\n{describe_machine()}; JDK {default_jdk().version}.")
    return 0


if __name__ == "__main__":
    run_main(main)
