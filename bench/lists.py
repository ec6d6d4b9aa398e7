"""Measures how the time and memory of a rewrite grow with the number of lists that meet."""

import argparse
from pathlib import Path

from harness import default_jdk, find_proxyc, fresh_folder, javac, run_main
from machine import describe_machine, warn_if_busy
from measure import compare
from targets import FOLDER, print_header, print_row, proxyc

TARGET = 12.0
METHODS_PER_CLASS = 100

NEW_LIST = "list = new ArrayList<>();"
FILL = "list.add(Async.invoke(Shared.fetch({index})));"
READ = "for (String each : {source}) Shared.total += each.length();"
SHAPES = {
    "Each puts its list into one array": f"{NEW_LIST} {FILL} Shared.LISTS[{{index}}] = list;",
    "The same, and each reads from it": (
        f"{NEW_LIST} {FILL} Shared.LISTS[{{index}}] = list; "
        + READ.format(source="Shared.LISTS[Shared.total]")
    ),
    "The same, under a lock that the calls need": (
        f"synchronized (Shared.class) {{{{ {NEW_LIST} list.add(Async.invoke(Shared.locked()));"
        " Shared.LISTS[{index}] = list; " + READ.format(source="Shared.LISTS[Shared.total]") + " }}"
    ),
    "Each hands its list, or a new one, to the next": (
        f"if (Shared.total == {{index}}) {NEW_LIST} {FILL} {{next}}"
    ),
    "The same, and each reads and prints it": (
        f"if (Shared.total == {{index}}) {NEW_LIST} {FILL} {READ.format(source='list')} "
        "System.out.println(list); {next}"
    ),
}
"""The body of each method, which has the parameter `list`."""

SHARED = """
import java.io.IOException;
import java.util.List;

public class Shared {{
  @SuppressWarnings("unchecked")
  private static final List<String>[] LISTS = new List[{sites}];
  private static int total;

  static String fetch(int index) throws IOException {{ return "row " + index; }}

  static synchronized String locked() throws IOException {{ return "row"; }}

  // Without it the class would be a library's, whose static fields hold no proxies.
  public static void main(String[] args) {{}}

{parts}
}}
"""


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/lists", description=__doc__)
    parser.add_argument("--sites", type=int, default=1000, help="the smaller size (default: 1000)")
    parser.add_argument("--runs", type=int, default=5, help="runs of each size (default: 5)")
    options = parser.parse_args()
    if options.runs < 1 or options.sites < 1:
        parser.error("--sites and --runs must be at least 1")
    return options


def method(body: str, index: int, sites: int) -> str:
    after = index + 1
    call = f"Part{after // METHODS_PER_CLASS}.step{after}(list);" if after < sites else ""
    header = f"static void step{index}(List<String> list) throws IOException"
    return f"{header} {{ {body.format(index=index, next=call)} }}"


def source(body: str, sites: int) -> str:
    parts = []
    for first in range(0, sites, METHODS_PER_CLASS):
        indexes = range(first, min(first + METHODS_PER_CLASS, sites))
        methods = "\n".join(method(body, index, sites) for index in indexes)
        parts.append(f"static class Part{first // METHODS_PER_CLASS} {{\n{methods}\n}}")
    imports = "import dev.proxyc.Async;\nimport java.util.ArrayList;"
    return imports + SHARED.format(sites=sites, parts="\n".join(parts))


def compile_shape(body: str, sites: int, folder: Path) -> Path:
    file = fresh_folder(folder) / "Shared.java"
    file.write_text(source(body, sites), encoding="utf-8")
    return javac(default_jdk()).compile([file], folder / "in.jar", [find_proxyc().runtime], ["-g"])


def main() -> int:
    options = parse_options()
    warn_if_busy()
    sizes = [options.sites, 10 * options.sites]
    times = [f"s for {size:,}" for size in sizes]
    print_header(["Methods that fill a list"], [*times, "Ratio", f"MiB for {sizes[1]:,}"])
    worst = 0.0
    for number, (title, body) in enumerate(SHAPES.items()):
        jars = [compile_shape(body, size, FOLDER / f"lists/{number}-{size}") for size in sizes]
        commands = [
            proxyc("--pspec", "async.json", jar, "-o", jar.with_name("out.jar")) for jar in jars
        ]
        small, large = compare(commands, options.runs)
        ratio = large.wall_seconds / small.wall_seconds
        print_row(title, small.wall_seconds, large.wall_seconds, ratio, large.peak_mib)
        worst = max(worst, ratio)
    print(f"\nThe worst ratio is {worst:.1f}, and the target is {TARGET:.0f}.")
    print(f"Medians of {options.runs} runs. {describe_machine()}.")
    return 0 if worst <= TARGET else 1


if __name__ == "__main__":
    run_main(main)
