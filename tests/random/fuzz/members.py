"""Writes the uses of a program's own fields, methods and constructors."""

from typing import TYPE_CHECKING

from .holes import NoFitError
from .java_types import INT, VOID, Type
from .model import Class, Field, Method
from .scope import Scope, Variable

if TYPE_CHECKING:
    from .writer import Writer


class Members:
    def __init__(self, writer: "Writer") -> None:
        self.writer = writer
        self.random = writer.random
        self.design = writer.design
        self.fields = [field for cls in self.design.classes for field in cls.fields]
        self.methods = [method for cls in self.design.classes for method in cls.methods]

    def field_variables(self, type_: Type, scope: Scope) -> list[Variable]:
        """The fields that can be reached from a class, `this` or a local."""
        found = []
        for field in self.fields:
            if field.type != type_ or not self._may_use(field, scope):
                continue
            owner = field.owner
            holders = [local.text for local in scope.variables if local.type.name == owner.name]
            if scope.has_this and scope.owner is owner:
                holders += [scope.this] * 2
            for holder in [owner.name] if field.is_static else holders:
                found.append(Variable(f"{holder}.{field.name}", type_, "final" in field.modifiers))
        return found

    def field(self, type_: Type, scope: Scope, depth: int, *, to_write: bool = False) -> str:
        fields = [
            field
            for field in self.fields
            if field.type == type_
            and self._may_use(field, scope)
            and not (to_write and "final" in field.modifiers)
        ]
        field = self.writer.pick(fields)
        return f"{self._receiver(field, scope, depth)}.{field.name}"

    def choose_method(self, result: Type | None, scope: Scope) -> Method:
        limit = scope.rank + (self.random.random() < 0.1)
        return self.writer.pick(
            [
                method
                for method in self.methods
                if result in (None, method.result)
                and method.rank < limit
                and self._may_use(method, scope)
                and all(self.design.can_name(scope.owner, t) for t in method.parameters)
                and self.design.can_name(scope.owner, method.result)
            ]
        )

    def call(self, method: Method, scope: Scope, depth: int) -> str:
        types = method.parameters
        element = types[-1].element if method.is_varargs else None
        if element and not self._has_namesakes(method):
            types = [*types[:-1], element, element, element]
        receiver = self._receiver(method, scope, depth)
        if self._may_call_super(method, scope) and self.random.random() < 0.6:
            receiver = "super"
        arguments = self._arguments(types, scope, depth)
        is_function = len(types) == 1 and method.result.has("reference")
        if is_function and not self._has_namesakes(method) and self.random.random() < 0.2:
            function = f"Function<{types[0].boxed.name}, {method.result.name}>"
            return f"(({function}) {receiver}::{method.name}).apply({arguments})"
        return f"{receiver}.{method.name}({arguments})"

    def construct(self, type_: Type, scope: Scope, depth: int) -> str:
        classes = [
            cls
            for cls in self.design.classes
            if not cls.is_interface and any(above.name == type_.name for above in cls.ancestry)
        ]
        classes = [cls for cls in classes if self._may_construct(cls, scope)]
        if depth < -1 or not scope.may_construct or not classes:
            return f"(({type_.name}) null)"
        cls = self.random.choice(classes)
        types = [INT, *(field.type for field in cls.constructor_fields)]
        return f"(({type_.name}) new {cls.name}({self._arguments(types, scope, depth)}))"

    def reflection(self, scope: Scope, depth: int) -> str:
        """A statement that reads or writes a field, or calls a method, by its name."""
        members: list[Field | Method] = [
            field for field in self.fields if "@" not in field.modifiers
        ]
        member = self.random.choice([*members, *members, *self.methods])
        types = [member.type] if isinstance(member, Field) else member.parameters
        if not all(self.design.can_name(scope.owner, t) for t in [member.owner.type, *types]):
            raise NoFitError
        name = self.writer.new_name("member")
        target = "null" if member.is_static else self._receiver(member, scope, depth)
        arguments = self._arguments(types, scope, depth)
        if isinstance(member, Method):
            classes = "".join(f", {type_.raw}.class" for type_ in types)
            kind, use = "Method", f"invoke({target}, new Object[] {{{arguments}}})"
        else:
            classes, kind, use = "", "Field", f"get({target})"
        writes = kind == "Field" and "final" not in member.modifiers and self.random.random() < 0.4
        action = (
            f"{name}.set({target}, {arguments})" if writes else f"Trace.show(LINE, {name}.{use})"
        )
        return (
            f"try {{\njava.lang.reflect.{kind} {name} = "
            f'{member.owner.name}.class.getDeclared{kind}("{member.name}"{classes});\n'
            f"{name}.setAccessible(true);\n{action};\n"
            f"}} catch (ReflectiveOperationException {name}) {{\nTrace.caught(LINE, {name});\n}}"
        )

    def call_statement(self, scope: Scope, depth: int) -> tuple[str, Type]:
        method = self.choose_method(None, scope)
        keeps_result = self.random.random() < 0.8
        return self.call(method, scope, depth), method.result if keeps_result else VOID

    def _arguments(self, types: list[Type], scope: Scope, depth: int) -> str:
        return ", ".join(self.writer.expression(type_, scope, depth - 1) for type_ in types)

    def _has_namesakes(self, method: Method) -> bool:
        return any(
            m.name == method.name and m.parameters != method.parameters for m in self.methods
        )

    def _may_use(self, member: Field | Method, scope: Scope) -> bool:
        user, owner = scope.owner, member.owner
        return user.may_use(owner, owner.modifiers) and user.may_use(owner, member.modifiers)

    def _may_construct(self, cls: Class, scope: Scope) -> bool:
        types = [cls.type, *(field.type for field in cls.constructor_fields)]
        return all(self.design.can_name(scope.owner, t) for t in types)

    def _may_call_super(self, method: Method, scope: Scope) -> bool:
        return (
            scope.has_this
            and not (scope.is_closure or method.is_static or method.owner.is_interface)
            and method.owner in scope.owner.ancestry[1:]
            and "public" in method.modifiers
        )

    def _receiver(self, member: Field | Method, scope: Scope, depth: int) -> str:
        owner = member.owner
        if member.is_static:
            return owner.name
        return self.writer.expression(owner.type, scope, depth - 1)
