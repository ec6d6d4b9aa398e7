"""The classes whose code is not random. Calls to Pure and Val may stand in markers."""

from .java_types import NAMED, VAL, Type
from .model import Class, Design

_VAL = """\
public final class Val implements Comparable<Val>, java.io.Serializable {
public final int number;
public Val(int number) { this.number = number; }
public Val(long wide, double real, Object other) { this((int) wide + (other == null ? 1 : 0)); }
public Val next(int step) { return new Val(number + step); }
public String name() { return "val" + number; }
public long wide(double real) { return number + (long) real; }
public <T> T second(T first, T second) { return second; }
public void rest() {}
public int compareTo(Val other) { return Integer.compare(number, other.number); }
public boolean equals(Object other) { return other instanceof Val && compareTo((Val) other) == 0; }
public int hashCode() { return number; }
public String toString() { return name(); }
}"""
_CELL = """\
public class Cell<T> {
private T value;
public Cell(T value) { this.value = value; }
public T get() { return value; }
public T swap(T next) { T before = value; value = next; return before; }
public class View {
public T read() { return value; }
public void write(T next) { value = next; }
}
}"""
_PORT = """\
public interface Port<T> {
T pass(T value);
default T twice(T value) { return pass(pass(value)); }
}"""
_SECRETS = """\
public class Secrets {
public static Secret make(int number) { return new Secret(number); }
public static Secret[] pair(Secret first, Secret second) { return new Secret[] {first, second}; }
public static int open(Secret secret) { return secret.number; }
}
class Secret {
final int number;
Secret(int number) { this.number = number; }
}"""
_FROM_NUMBER = {
    "boolean": "n % 2 == 0",
    "long": "n * 0x100000001L",
    "float": "n == 3 ? Float.NaN : n / -4f",
    "double": "n == 3 ? Double.NaN : n / -8.0",
    "String": '"s" + n',
    "Val": "new Val(n)",
}


def library_sources(design: Design, parts: list[Type]) -> dict[tuple[str, str], str]:
    """By package and class. The parts are all the types that the program may use."""
    sources = {("a", "Pure"): _pure(design, parts), ("a", "Val"): _VAL, ("b", "Secrets"): _SECRETS}
    if any(part.has("cell") for part in parts):
        sources["b", "Cell"] = _CELL
    if any(part.has("port") for part in parts):
        sources["b", "Port"] = _PORT
    return sources


def _from_number(type_: Type) -> str:
    if type_.element:
        return f"({type_.name}) ({_from_number(type_.element)})"
    return _FROM_NUMBER.get(type_.name, f"({type_.name}) (n * 37)")


def _pure(design: Design, parts: list[Type]) -> str:
    lines = [
        "public final class Pure {",
        "public static <T> T either(T a, T b, int n) { return n % 2 == 0 ? a : b; }",
        "public static <T> T check(T value, boolean passes) throws java.io.IOException {",
        'if (passes) return value;\nthrow new java.io.IOException("refused");\n}',
        "@Asynchronous public static <T> T soon(T value) { return value; }",
    ]
    stranger = Class("Pure", "", "public")
    for type_ in dict.fromkeys([*parts, *NAMED.values()]):
        if not type_.has("value") or not design.can_name(stranger, type_):
            continue
        name, value = type_.name, _from_number(type_)
        if type_.has("reference") and type_ != VAL:
            value = f"n == 11 ? null : {value}"
        lines += [
            f"public static {name} make{type_.identifier}(int n) {{ return {value}; }}",
            f"public static {name} pick{type_.identifier}({name} a, {name} b, int n) {{",
            "return n < 6 ? a : b;\n}",
        ]
    return "\n".join([*lines, "}"])
