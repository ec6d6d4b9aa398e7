"""Every class, method and annotation value that a built-in check policy names exists."""

import json
import re
import zipfile
from bisect import bisect_left

import pytest

from harness import all_jdks, fetch, run
from harness.paths import join_paths

CLASS = r"\b[a-z]\w*(?:\.[\w*$]+)+"
JDK = max(all_jdks(), key=lambda jdk: jdk.feature)
ENUMS = {
    "jakarta.persistence.FetchType",
    "jakarta.transaction.Transactional$TxType",
    "org.springframework.context.annotation.ScopedProxyMode",
    "org.springframework.transaction.annotation.Propagation",
}


def strings_in(value):
    if isinstance(value, str):
        yield value
    elif isinstance(value, list):
        for part in value:
            yield from strings_in(part)
    elif isinstance(value, dict):
        for key, part in value.items():
            if key not in {"description", "extends", "flows"}:
                yield from strings_in(part)


def glob(text):
    parts = {"**": ".*", "*": "[^.]*", ".": "[.$]", "$": r"\$"}
    return re.compile(re.sub(r"\*\*|[*.$]", lambda part: parts[part[0]], text)).fullmatch


def without_generics(text):
    while "<" in text:
        text = re.sub(r"<[^<>]*>", "", text)
    return text


class Classes:
    """Those of the JDK and of some jars, as javap describes them."""

    def __init__(self, jars):
        self.class_path = join_paths(jars)
        files = run(JDK.tool("jimage"), "list", JDK.home / "lib/modules").check().stdout.split()
        for jar in jars:
            with zipfile.ZipFile(jar) as archive:
                files += archive.namelist()
        self.names = {f[:-6].replace("/", ".") for f in files if f.endswith(".class")}
        self.in_order = sorted(self.names)
        self.supertypes, self.methods, self.fields, self.ancestors = {}, {}, {}, {}

    def matching(self, pattern):
        prefix, matches = re.split(r"[A-Z*]", pattern)[0], glob(pattern)
        first = bisect_left(self.in_order, prefix)
        near = self.in_order[first : bisect_left(self.in_order, prefix + "~", first)]
        return set(filter(matches, near))

    def read(self, names):
        """Reads the classes and all their supertypes."""
        while names := sorted((names & self.names) - self.methods.keys()):
            listing = run(JDK.tool("javap"), "-protected", "-cp", self.class_path, *names).stdout
            for name in names:
                self.supertypes[name], self.methods[name], self.fields[name] = set(), set(), set()
            declaration = r"(?:class|interface) (\S+)([^{\n]*)\{\n(.*?)^\}"
            for name, header, body in re.findall(
                declaration, without_generics(listing), re.S | re.M
            ):
                self.supertypes[name] = set(re.findall(CLASS, header))
                self.fields[name] = set(re.findall(r"(\w+);", body))
                self.methods[name] = {
                    ("new" if method == name else method, len(re.findall(r"[^, ]+", parameters)))
                    for method, parameters in re.findall(r"([\w.$]+)\((.*)\)", body)
                }
            names = set().union(*(self.supertypes[name] for name in names))

    def ancestry(self, name):
        if name not in self.ancestors:
            self.ancestors[name] = {name}.union(*map(self.ancestry, self.supertypes.get(name, ())))
        return self.ancestors[name]

    def methods_of(self, owners, *, with_subtypes):
        if with_subtypes:
            owners = {name for name in self.methods if self.ancestry(name) & owners}
        ancestors = set().union(*map(self.ancestry, owners))
        return set().union(*(self.methods.get(name, ()) for name in ancestors))


def unknown_names(patterns, classes):
    """The parts of the patterns that match nothing."""
    calls = [m for p in patterns if (m := re.fullmatch(rf"({CLASS})(\+?)#([^(]+)(\(.*\))?", p))]
    calls = [call for call in calls if call[3] != "*|new"]
    values = [m for p in patterns if (m := re.fullmatch(r"(\S+)\((\w+) = (.*)\)", p))]
    owners = {match[1]: classes.matching(match[1]) for match in calls + values}
    # A pattern may name a method that only a subtype has, and these have all such methods.
    subtypes = set().union(
        *(classes.matching(f"java.util.{p}*") for p in ["", "concurrent.", "stream."])
    )
    classes.read(set().union(*owners.values(), ENUMS, subtypes))

    for name in {name for pattern in patterns for name in re.findall(CLASS, pattern)}:
        if not classes.matching(name):
            yield name
    for call in calls:
        owner, plus, names, parameters = call.groups()
        methods = classes.methods_of(owners[owner], with_subtypes=bool(plus))
        count = len(re.findall(r"[^,() ]+", parameters or ".."))
        is_open = ".." in (parameters or "..")
        for name in names.split("|"):
            if not any(glob(name)(m) and (is_open or n == count) for m, n in methods):
                yield f"{owner}#{name}"
    constants = set().union(*(classes.fields[name] for name in ENUMS), {"true"})
    for annotation, element, words in (value.groups() for value in values):
        if (element, 0) not in classes.methods_of(owners[annotation], with_subtypes=False):
            yield f"{annotation}#{element}"
        yield from set(words.split("|")) - constants


@pytest.mark.skipif(JDK.feature < 21, reason="some models are for Java 21")
def test_the_names_in_the_policies_exist(proxyc, more_frameworks, javax_frameworks):
    patterns = []
    models = ["collections", "streams", "concurrent", "libraries", "generic"]
    for policy in [*models, "transparency", "spring", "jpa"]:
        patterns += strings_in(json.loads(proxyc.run("specs", policy).check().stdout))
    others = [proxyc.runtime, *fetch("guava", "log4j-api", "reload4j", "slf4j-api")]
    misspelt = ["java.util.Lisst", "java.util.Map+#gett", "java.util.Map#put(*)"]
    # The two generations share class names, so a name has to be in either.
    new, old = (
        set(unknown_names(patterns + misspelt, Classes(jars + others)))
        for jars in (more_frameworks, fetch("spring-core-5") + javax_frameworks + more_frameworks)
    )

    assert new & old == {"java.util.Lisst", "java.util.Map#gett", "java.util.Map#put"}
