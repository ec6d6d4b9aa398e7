"""What the code at one point of a method may use."""

from dataclasses import dataclass, replace

from .java_types import Type
from .model import Class


@dataclass(frozen=True)
class Variable:
    text: str
    type: Type
    is_final: bool


@dataclass(frozen=True)
class Scope:
    owner: Class
    rank: int
    has_this: bool = False
    result: Type | None = None
    """What `return` takes, or None where there may be no `return`."""
    variables: tuple[Variable, ...] = ()
    loops: tuple[str, ...] = ()
    is_closure: bool = False
    is_initializer: bool = False
    """Only leaves are allowed, since they neither throw nor read a field."""
    may_construct: bool = True

    def declare(self, *variables: Variable) -> "Scope":
        return replace(self, variables=(*self.variables, *variables))

    def closure(self) -> "Scope":
        """The scope inside a lambda or an anonymous class."""
        captured = tuple(variable for variable in self.variables if variable.is_final)
        return replace(self, variables=captured, result=None, loops=(), is_closure=True)

    @property
    def this(self) -> str:
        return f"{self.owner.name}.this"
