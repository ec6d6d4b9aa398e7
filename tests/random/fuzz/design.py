"""Chooses a program's types, classes, fields and method signatures."""

import itertools
from dataclasses import replace
from random import Random

from .java_types import (
    INT,
    OBJECT,
    PRIMITIVES,
    STRING,
    VAL,
    VOID,
    Type,
    array_of,
    generic,
    list_and_map_of,
)
from .model import Class, Design, Field, Method

_GENERICS = ["List"] * 4 + ["Map"] * 3 + ["Deque"] * 2
_GENERICS += ["Supplier", "UnaryOperator", "Cell", "Port"]
_FIELD_MODIFIERS = ["private"] * 5 + ["private final"] * 2 + ["private static"]
_FIELD_MODIFIERS += ["@MayBeProxy private"] * 2 + ["", "public", "private volatile"]


def choose_design(random: Random, banned: set[str]) -> Design:
    classes = _choose_classes(random)
    design = Design(_choose_palette(random, classes), classes)
    if "initializes" not in banned:
        classes.append(Class("Config", random.choice(["a", "b"]), "public class"))
    designer = _Designer(random, design)
    for cls in classes:
        designer.add_fields(cls)
        designer.add_overrides(cls)
        designer.add_methods(cls)
    return design


def _choose_classes(random: Random) -> list[Class]:
    main = Class("Main", "a", "public class")
    classes = [main]
    if random.random() < 0.7:
        classes.append(Class("Box", "a", "private static final class", outer=main))
    if random.random() < 0.7:
        shape = Class("Shape", "a", "public interface")
        base = Class("Base", "a", "public class", shape, is_serializable=random.random() < 0.2)
        far = Class("Far", "b", "public class", base)
        classes += [shape, base, far]
        optional = [
            Class("Near", "a", random.choice(["class", "final class"]), random.choice([base, far])),
            Class("Hidden", "b", "class", far),
            Class("Plugin", "plugin", "public class", random.choice([base, far])),
        ]
        classes += [cls for cls in optional if random.random() < 0.5]
    return classes


def _choose_palette(random: Random, classes: list[Class]) -> list[Type]:
    palette = [*random.sample(PRIMITIVES, 2), random.choice([STRING, VAL])]
    palette += random.sample([OBJECT, VAL, STRING, palette[0].boxed], random.randint(0, 2))
    palette += [
        cls.type for cls in classes[1:] if cls.name in ("Box", "Base") or random.random() < 0.3
    ]
    for _ in range(random.randint(1, 4)):
        element = random.choice([type_ for type_ in palette if len(type_.parts) < 4])
        if random.random() < 0.3:
            palette.append(array_of(element))
        else:
            name = random.choice(_GENERICS)
            key = random.choice([STRING, INT.boxed]) if name == "Map" else None
            palette += dict.fromkeys([generic(name, element, key), element.boxed])
    if random.random() < 0.25:
        element = random.choice(palette[:3]).boxed
        name = random.choice(["Iterator", "Collection", "Map.Entry"])
        view = generic(name, element, STRING if name == "Map.Entry" else None)
        palette += [element, view, *list_and_map_of(element)]
    return list(dict.fromkeys(palette))


class _Designer:
    def __init__(self, random: Random, design: Design) -> None:
        self.random = random
        self.design = design
        self.numbers = itertools.count()

    def add_fields(self, cls: Class) -> None:
        for _ in range(0 if cls.is_interface else self.random.randint(1, 3)):
            type_ = self.random.choice(self._member_types(cls))
            modifiers = self.random.choice(_FIELD_MODIFIERS)
            if not cls.has_objects and "static" not in modifiers:
                modifiers = modifiers.replace("final", "") + " static"
            holds_objects = any(part.has("class") for part in type_.parts)
            is_passed_in = "static" not in modifiers and (holds_objects or self._chance(0.5))
            name = f"{'vouched' if '@' in modifiers else 'f'}{next(self.numbers)}"
            cls.fields.append(Field(cls, name, type_, modifiers, is_passed_in))

    def add_overrides(self, cls: Class) -> None:
        """A package-private method is declared again in other packages too, overriding nothing."""
        inherited = {
            (method.name, *method.parameters): method
            for above in cls.ancestry[:0:-1]
            for method in above.methods
            if not method.is_static and "private" not in method.modifiers
        }
        for method in inherited.values():
            types = [method.result, *method.parameters]
            if "final" in method.modifiers or not all(self.design.can_name(cls, t) for t in types):
                continue
            if "abstract" in method.modifiers or self._chance(0.4):
                modifiers = method.modifiers.replace("abstract", "").replace("default", "")
                cls.methods.append(replace(method, owner=cls, modifiers=modifiers))

    def add_methods(self, cls: Class) -> None:
        count = {"Main": 4, "Shape": 2, "Base": 2, "Box": 2, "Config": 2}.get(cls.name, 1)
        types = self._member_types(cls)
        own: list[Method] = []
        for _ in range(count):
            parameters = self.random.choices(types, k=self.random.randint(0, 3))
            method = Method(
                cls,
                self._method_name(own, parameters),
                parameters,
                VOID if self._chance(0.15) else self.random.choice(types),
                self._method_modifiers(cls),
                self.random.randint(1, 9),
                is_varargs=bool(parameters) and parameters[-1].has("array") and self._chance(0.5),
            )
            own.append(method)
        cls.methods += own

    def _member_types(self, cls: Class) -> list[Type]:
        """Every subclass must be able to name the types that it inherits."""
        below = [other for other in self.design.classes if cls in other.ancestry]
        return [t for t in self.design.palette if all(self.design.can_name(c, t) for c in below)]

    def _method_name(self, own: list[Method], parameters: list[Type]) -> str:
        """Often an overload, whose twin may well have the same types as its namesake's."""
        if own and self._chance(0.4):
            name = own[-1].name
            taken = [[t.raw for t in method.parameters] for method in own if method.name == name]
            if [type_.raw for type_ in parameters] not in taken:
                return name
        return f"m{next(self.numbers)}"

    def _method_modifiers(self, cls: Class) -> str:
        choose = self.random.choice
        if cls.is_interface:
            return f"public {choose(['abstract', 'abstract', 'default', 'default', 'static'])}"
        access = choose(["public", "public", "protected", "", "private"])
        kind = choose(["", "", "", "", "final", "static"]) if cls.has_objects else "static"
        return f"{access} {kind} {'synchronized' if self._chance(0.15) else ''}"

    def _chance(self, probability: float) -> bool:
        return self.random.random() < probability
