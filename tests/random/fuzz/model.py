"""The declarations of a program, which are chosen before any of its code."""

from dataclasses import dataclass, field

from .java_types import Type, class_type


@dataclass(eq=False)
class Class:
    name: str
    package: str
    modifiers: str
    parent: "Class | None" = None
    outer: "Class | None" = None
    is_serializable: bool = False
    fields: list["Field"] = field(default_factory=list)
    methods: list["Method"] = field(default_factory=list)

    @property
    def type(self) -> Type:
        return class_type(self.name)

    @property
    def is_interface(self) -> bool:
        return "interface" in self.modifiers

    @property
    def has_objects(self) -> bool:
        """If not, all its members are static."""
        return self.name not in ("Main", "Config")

    @property
    def top(self) -> "Class":
        return self.outer or self

    @property
    def ancestry(self) -> list["Class"]:
        """This class, then those above it."""
        return [self, *(self.parent.ancestry if self.parent else [])]

    @property
    def constructor_fields(self) -> list["Field"]:
        """What the constructor takes after the object's number, inherited fields first."""
        return [each for cls in self.ancestry[::-1] for each in cls.fields if each.is_passed_in]

    def may_use(self, owner: "Class", modifiers: str) -> bool:
        if "private" in modifiers:
            return owner.top is self.top
        return "public" in modifiers or owner.package == self.package


@dataclass(eq=False)
class Field:
    owner: Class
    name: str
    type: Type
    modifiers: str
    is_passed_in: bool

    @property
    def is_static(self) -> bool:
        return "static" in self.modifiers


@dataclass(eq=False)
class Method:
    owner: Class
    name: str
    parameters: list[Type]
    result: Type
    modifiers: str
    rank: int
    """A method mostly calls those of a lower rank, so that little fuel goes to recursion."""
    is_varargs: bool = False

    @property
    def is_static(self) -> bool:
        return "static" in self.modifiers


@dataclass
class Design:
    palette: list[Type]
    """The program keeps to a few types, so that values often meet a place that can take them."""
    classes: list[Class]

    def class_of(self, type_: Type) -> Class | None:
        return next((cls for cls in self.classes if cls.name == type_.name), None)

    def can_name(self, user: Class, type_: Type) -> bool:
        classes = (self.class_of(part) for part in type_.parts if part.has("class"))
        return all(user.may_use(cls, cls.modifiers) for cls in classes if cls)

    def types_for(self, user: Class) -> list[Type]:
        return [type_ for type_ in self.palette if self.can_name(user, type_)]
