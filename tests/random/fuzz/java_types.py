"""The Java types that programs use. A type's tags say which templates apply to it."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Type:
    name: str
    tags: tuple[str, ...]
    element: "Type | None" = None
    """What an array, container or function holds, or the primitive of a box."""
    key: "Type | None" = None

    def has(self, tag: str) -> bool:
        return tag in self.tags or tag in ("any", self.name)

    @property
    def raw(self) -> str:
        return re.sub(r"<.*>", "", self.name)

    @property
    def identifier(self) -> str:
        return re.sub(r"\W", "", self.name.title()) + ("Box" if self.has("box") else "")

    @property
    def boxed(self) -> "Type":
        return BOXES.get(self, self)

    @property
    def parts(self) -> list["Type"]:
        """This type, and those that it is made of."""
        return [
            self,
            *(part for type_ in (self.element, self.key) if type_ for part in type_.parts),
        ]


def _primitive(name: str, *tags: str) -> Type:
    return Type(name, ("primitive", "value", "printable", *tags))


VOID = Type("void", ())
BOOLEAN = _primitive("boolean")
INT = _primitive("int", "numeric", "integral")
PRIMITIVES = [
    BOOLEAN,
    INT,
    *(_primitive(name, "numeric", "integral") for name in ("byte", "short", "char", "long")),
    *(_primitive(name, "numeric") for name in ("float", "double")),
]
_VALUE = ("reference", "value", "printable")
_VIEW_TAGS = {"Collection": "view", "Map.Entry": "entry"}
_BOX_NAMES = {"int": "Integer", "char": "Character"}
BOXES = {
    type_: Type(_BOX_NAMES.get(type_.name, type_.name.title()), ("box", *_VALUE), type_)
    for type_ in PRIMITIVES
}
STRING = Type("String", _VALUE)
VAL = Type("Val", _VALUE)
OBJECT = Type("Object", ("reference",))
NAMED = {type_.name: type_ for type_ in (VOID, *PRIMITIVES, STRING, VAL, OBJECT)}


def class_type(name: str) -> Type:
    return Type(name, ("reference", "class", "printable"))


def array_of(element: Type) -> Type:
    kind = "reference-array" if element.has("reference") else "primitive-array"
    return Type(f"{element.name}[]", ("reference", "array", "iterable", kind), element)


def generic(name: str, element: Type, key: Type | None = None) -> Type:
    """A container, a view of one, a function, a Cell or a Port."""
    element = element.boxed
    tags = ["reference", _VIEW_TAGS.get(name, name.lower())]
    if name == "Collection":
        tags.append("iterable")
    if name in ("List", "Deque"):
        tags += ["collection", "iterable"]
    if name in ("List", "Deque", "Map") and element.has("printable"):
        tags.append("printable")
    arguments = f"{key.name}, {element.name}" if key else element.name
    return Type(f"{name}<{arguments}>", tuple(tags), element, key)


def list_and_map_of(element: Type) -> tuple[Type, Type]:
    """The containers from which views of these elements come."""
    return generic("List", element), generic("Map", element, STRING)
