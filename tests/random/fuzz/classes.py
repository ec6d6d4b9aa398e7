"""Writes the source of each designed class."""

from dataclasses import replace

from .blocking import CONFIG_MEMBERS
from .java_types import VOID
from .model import Class, Field, Method
from .scope import Scope, Variable
from .writer import Writer

_SCENARIOS = 3
_ABOVE_ALL_RANKS = 10


def class_source(writer: Writer, cls: Class) -> str:
    parts = [_field(writer, field) for field in cls.fields]
    if cls.name == "Main":
        parts.append(_main(writer, cls))
    elif cls.name == "Config":
        parts = [CONFIG_MEMBERS, *parts, _static_block(writer, cls, _ABOVE_ALL_RANKS)]
    elif cls.is_interface:
        parts.append("void show();")
    else:
        parts += [_constructor(writer, cls), _show(writer, cls)]
        if "initializes" not in writer.banned and writer.random.random() < 0.4:
            parts.append(_static_block(writer, cls, 3))
    parts += [_method(writer, method) for method in cls.methods]
    parts += [class_source(writer, inner) for inner in writer.design.classes if inner.outer is cls]
    return f"{_heading(cls)} {{\n" + "\n".join(parts) + "\n}"


def _heading(cls: Class) -> str:
    heading = f"{cls.modifiers} {cls.name}"
    if cls.parent:
        heading += f" {'implements' if cls.parent.is_interface else 'extends'} {cls.parent.name}"
    return heading + (", java.io.Serializable" if cls.is_serializable else "")


def _field(writer: Writer, field: Field) -> str:
    declaration = f"{field.modifiers} {field.type.name} {field.name}"
    if field.is_passed_in:
        return f"{declaration};"
    scope = Scope(field.owner, 0, is_initializer=True, may_construct=not field.owner.has_objects)
    return f"{declaration} = {writer.expression(field.type, scope, 1)};"


def _static_block(writer: Writer, cls: Class, rank: int) -> str:
    """It prints, so the trace shows when the class is initialised, and whether it is."""
    blocks = [writer.block(Scope(cls, rank), 1, writer.random.randint(1, 2)) for _ in range(2)]
    steps = map(writer.guarded, [*blocks, *_show_fields(writer, cls, "static")])
    return "\n".join(["static {", f'Trace.show(LINE, "{cls.name}");', *steps, "}"])


def _constructor(writer: Writer, cls: Class) -> str:
    fields = cls.constructor_fields
    parameters = "".join(f", {field.type.name} {field.name}" for field in fields)
    variables = tuple(Variable(field.name, field.type, True) for field in fields)
    lines, identity = [], ""
    if cls.parent and not cls.parent.is_interface:
        early = Scope(cls, 0, variables=variables, is_initializer=True, may_construct=False)
        inherited = "".join(
            f", {writer.expression(field.type, early, 1)}"
            for field in cls.parent.constructor_fields
        )
        lines.append(f"super(Lazy.invoke(Pure.makeInt(number)){inherited});")
    else:
        lines.append("this.number = number;")
        identity = (
            "\nprivate final int number;\n"
            "public int hashCode() { return number; }\n"
            'public String toString() { return "#" + number; }'
        )
    lines += [f"this.{field.name} = {field.name};" for field in fields if field.owner is cls]
    if writer.random.random() < 0.25:
        scope = Scope(cls, 3, has_this=True, variables=variables, may_construct=False)
        lines.append(writer.guarded(f"Trace.tick();\n{writer.block(scope, 0, 1)}"))
    body = "\n".join(lines)
    return f"public {cls.name}(int number{parameters}) {{\n{body}\n}}{identity}"


def _show_fields(writer: Writer, cls: Class, modifier: str = "") -> list[str]:
    fields = [field for field in cls.fields if modifier in field.modifiers]
    return [writer.show(field.name, field.type, Scope(cls, 0)) for field in fields]


def _show(writer: Writer, cls: Class) -> str:
    first = "super.show();" if cls.parent and not cls.parent.is_interface else ""
    lines = ["if (!Trace.mayDescend()) return;", first, *_show_fields(writer, cls)]
    return "\n".join(["public void show() {", *lines, "}"])


def _method(writer: Writer, method: Method) -> str:
    random = writer.random
    variables = [
        Variable(writer.new_name("p"), t, random.random() < 0.4) for t in method.parameters
    ]
    parameters = ", ".join(f"{variable.type.name} {variable.text}" for variable in variables)
    if method.is_varargs:
        parameters = "...".join(parameters.rsplit("[]", 1))
    heading = f"{method.modifiers} {method.result.name} {method.name}({parameters})"
    if "abstract" in method.modifiers:
        return f"{heading};"
    scope = Scope(method.owner, method.rank, not method.is_static, method.result, tuple(variables))
    body = writer.block(scope, random.randint(0, 1), random.randint(0, 3), ends_method=True)
    return f"{heading} {{\nTrace.tick();\n{body}\n}}"


def _scenario(writer: Writer, cls: Class, name: str) -> str:
    scope = Scope(cls, _ABOVE_ALL_RANKS, result=VOID)
    lines = []
    types = writer.types_for(scope)
    for type_ in [type_ for type_ in types if writer.random.random() < 0.7]:
        value = writer.expression(type_, replace(scope, is_initializer=True), 1)
        text, scope = writer.declare(type_, value, scope)
        lines.append(text)
    lines.append(writer.block(scope, 2, writer.random.randint(4, 7), ends_method=True))
    lines.append("Trace.refuel();")
    lines += [writer.show(variable.text, variable.type, scope) for variable in scope.variables]
    return "\n".join([f"private static void {name}() {{", *lines, "}"])


def _main(writer: Writer, cls: Class) -> str:
    names = [writer.new_name("scenario") for _ in range(_SCENARIOS)]
    steps = [*(f"{name}();" for name in names), "\n".join(_show_fields(writer, cls))]
    body = "\n".join(f"Trace.refuel();\n{writer.guarded(step)}" for step in steps)
    body = f"for (int round = 0; round < 2; round++) {{\n{body}\n}}"
    main = f"public static void main(String[] args) {{\n{body}\nOutside.showKept(LINE);\n}}"
    return "\n".join([main, *(_scenario(writer, cls, name) for name in names)])
