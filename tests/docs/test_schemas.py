"""The JSON Schemas agree with proxyc on what a spec is."""

import json
import re

import jsonschema
import pytest

from docs.test_examples import EXAMPLES
from harness import ROOT

HEADINGS = {
    "Policies (": "pspec",
    "Policies for check": "check",
    "Models of libraries": "pspec",
    "Implementations": "ispec",
}


def parse(text):
    return json.loads(re.sub(r"(?m)^\s*//.*$", "", text))


def schema_of(proxyc, form):
    return json.loads(proxyc.run("specs", f"{form}.schema.json").check().stdout)


def complaint(proxyc, folder, form, spec):
    """What proxyc says of a spec. The input is absent, so it always stops there at the latest."""
    file = folder / "spec.json"
    file.write_text(json.dumps({"version": 1, **spec}))
    words = {
        "pspec": ["explain", "--pspec", file],
        "check": ["check", "--pspec", file],
        "ispec": ["explain", "--pspec", "wrappers.json", "--ispec", file],
    }
    return proxyc.run(*words[form], folder / "absent.jar").stderr


@pytest.mark.parametrize(("heading", "form"), HEADINGS.items())
def test_the_built_in_specs_validate(proxyc, heading, form):
    (listed,) = (part for part in proxyc.run("specs").stdout.split("\n\n") if heading in part)
    names = [line.split()[0] for line in listed.splitlines()[1:]]
    schema = schema_of(proxyc, form)

    jsonschema.Draft202012Validator.check_schema(schema)
    assert len(names) >= 4
    for name in names:
        jsonschema.validate(parse(proxyc.run("specs", name).check().stdout), schema)


def test_the_examples_and_samples_validate(proxyc):
    samples = {path.name: path.read_text() for path in ROOT.glob("samples/capability/*.json")}
    for name, text in {**EXAMPLES, **samples}.items():
        is_ispec = name in ("traced.json", "secret-checks.json", "capability-ispec.json")
        jsonschema.validate(parse(text), schema_of(proxyc, "ispec" if is_ispec else "pspec"))


@pytest.mark.parametrize("form", ["pspec", "ispec"])
def test_proxyc_knows_each_key_that_a_schema_has(proxyc, tmp_path, form):
    schema = schema_of(proxyc, form)
    declared = {"qualifiers": {"id": "own"}} if form == "pspec" else {}

    def is_known(key, specs):
        said = (complaint(proxyc, tmp_path, form, spec) for spec in specs)
        return any(f'unknown key "{key}"' not in text for text in said)

    assert not is_known("nonsense", [{"nonsense": 1}])
    for section in schema["properties"]:
        assert is_known(section, [{section: []}])
        for key in schema["$defs"].get(section, {}).get("properties", []):
            rule = {section: {key: "x", "id": "own"}}
            specs = (rule, {**declared, **rule})
            assert is_known(key, specs), f"{section}.{key}"


@pytest.mark.parametrize(
    ("form", "spec"),
    [
        ("pspec", {"introduce": {"id": "a", "kind": "lazy", "cal": "A#b"}}),
        ("pspec", {"introduce": {"id": "a", "kind": "lazy", "call": "A#b", "field": "A#b"}}),
        ("pspec", {"require": {"id": "a", "operation": "reciever"}}),
        ("pspec", {"require": {"call": "A#b", "operands": "arg0"}}),
        ("ispec", {"kinds": {"id": "a", "timing": "soon", "make": "A#b"}}),
        ("ispec", {"wrappers": {"id": "a", "class": "A"}}),
        ("check", {"rules": {"id": "monitor", "severity": "fatal"}}),
    ],
)
def test_both_refuse_a_wrong_spec(proxyc, tmp_path, form, spec):
    assert "spec.json:1:" in complaint(proxyc, tmp_path, form, spec)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"version": 1, **spec}, schema_of(proxyc, form))
