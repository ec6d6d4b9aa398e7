"""Reflection finds and fills the fields that a class had, however it comes by the class."""

import pytest

from e2e.serial import run_both

pytestmark = pytest.mark.one_jdk

MAPPER = """
    import java.lang.reflect.*;
    import java.util.*;
    public class Mapper {
      public abstract static class Token<T> {}

      /** Prints the fields of each class that a type leads to. */
      public static void survey(Type type) { survey(type, new HashSet<>()); }

      static void survey(Type type, Set<Type> seen) {
        if (type == null || !seen.add(type)) return;
        if (type instanceof ParameterizedType generic) {
          for (Type each : generic.getActualTypeArguments()) survey(each, seen);
        } else if (type instanceof WildcardType wildcard) {
          survey(wildcard.getUpperBounds()[0], seen);
        } else if (type instanceof Class<?> plain && plain.getClassLoader() != null) {
          survey(plain.getComponentType(), seen);
          survey(plain.getGenericSuperclass(), seen);
          if (plain.isSealed()) for (Type each : plain.getPermittedSubclasses()) survey(each, seen);
          for (Field field : plain.getDeclaredFields()) {
            System.out.println(field);
            survey(field.getGenericType(), seen);
          }
        }
      }

      public static void surveyClassOf(Object object) { survey(object.getClass()); }

      public static void surveyNamed(String start, String end) throws Exception {
        survey(Class.forName(start + end));
      }

      /** Prints all that an object leads to, static fields included. */
      public static void dump(Object object) throws Exception {
        if (object instanceof Object[] array) {
          for (Object each : array) dump(each);
        } else if (object instanceof Iterable<?> all) {
          for (Object each : all) dump(each);
        } else if (object instanceof Map<?, ?> map) {
          dump(map.values());
        } else if (object instanceof Optional<?> optional) {
          dump(optional.get());
        } else if (object == null || object.getClass().getClassLoader() == null) {
          System.out.println(object);
        } else {
          Class<?> type = object.getClass();
          System.out.println(type);
          dumpFields(type, object);
        }
      }

      public static void dumpFields(Class<?> type, Object object) throws Exception {
        for (Field field : type.getDeclaredFields()) {
          field.setAccessible(true);
          dump(field.get(object));
        }
      }

      public static void dumpArgument(Token<?> token) throws Exception {
        ParameterizedType type = (ParameterizedType) token.getClass().getGenericSuperclass();
        dumpFields((Class<?>) type.getActualTypeArguments()[0], null);
      }

      public static void dumpNamed(String start, String end) throws Exception {
        dumpFields(Class.forName(start + end), null);
      }
    }
"""
PEEK = """
    public class Peek {
      public static void cache() throws Exception { Mapper.dumpNamed("Main$Cache", ""); }
    }
"""
QUOTES = """
    import dev.proxyc.Lazy;
    import java.util.*;
    public class Main {{
      private sealed interface Priced {{}}
      private static final class Quote implements Priced {{ private int cents; }}
      {declaration}
      public static void main(String[] args) throws Exception {{
        new Quote().cents = Lazy.invoke("abc".length());
        {statement}
      }}
    }}
"""
WAYS_TO_A_CLASS = {
    "token": ("", "Mapper.surveyClassOf(new Mapper.Token<Map<String, ? extends Quote>>() {});"),
    "array-literal": ("", "Mapper.survey(Quote[][].class);"),
    "array": ("", "Mapper.surveyClassOf(new Quote[0]);"),
    "sealed": ("", "Mapper.surveyClassOf(new Mapper.Token<Priced>() {});"),
    "superclass": (
        "private static class All extends ArrayList<Quote> {}",
        "Mapper.survey(All.class);",
    ),
    "field": (
        "private static class Book { List<Page> pages; }private static class Page { Quote[] all; }",
        "Mapper.surveyClassOf(new Book());",
    ),
    "public-class": (
        "public static class Book { private List<Quote> quotes; }",
        'Mapper.surveyNamed("Main$", "Book");',
    ),
    "named-field": (
        "private static List<Quote> sample;",
        'Mapper.survey(Main.class.getDeclaredField("sample").getGenericType());',
    ),
    "named-method": (
        "private static List<Quote> sample() { return null; }",
        'Mapper.survey(Main.class.getDeclaredMethod("sample").getGenericReturnType());',
    ),
}


@pytest.mark.parametrize("way", WAYS_TO_A_CLASS)
def test_a_class_that_reflection_can_learn_of_keeps_its_fields(workspace, way):
    declaration, statement = WAYS_TO_A_CLASS[way]
    source = QUOTES.format(declaration=declaration, statement=statement)
    _, lines = run_both(workspace, source, library=[MAPPER])
    assert "private int Main$Quote.cents" in lines


@pytest.mark.parametrize(
    ("modifier", "statement"),
    [
        ("private", "Mapper.dump(new Cache());"),
        ("private", 'Mapper.dumpNamed("Main$Cache", "");'),
        ("public", 'Mapper.dumpNamed("Main$", "Cache");'),
        ("private", "Peek.cache();"),
        ("private", "Mapper.dumpArgument(new Mapper.Token<Cache>() {});"),
    ],
)
def test_no_proxy_is_found_in_a_private_static_field(workspace, modifier, statement):
    source = f"""
        import dev.proxyc.Lazy;
        import java.util.*;
        public class Main {{
          {modifier} static class Cache {{
            private static String text;
            private static final List<String> ALL = new ArrayList<>();
          }}
          public static void main(String[] args) throws Exception {{
            Cache.text = Lazy.invoke(" a ".trim());
            Cache.ALL.add(Lazy.invoke(" b ".trim()));
            {statement}
          }}
        }}
    """
    _, lines = run_both(workspace, source, library=[MAPPER, PEEK])
    assert lines[-2:] == ["a", "b"]


NESTINGS = {
    "list": "List<Object> outer = new ArrayList<>(); outer.add(inner);",
    "map": "Map<Integer, Object> outer = new HashMap<>(); outer.put(1, inner);",
    "array": "Object[][] outer = {{inner}};",
    "factory": "Object outer = List.of(Optional.of(inner));",
    "copy": "List<Object> all = new ArrayList<>(); all.add(inner); Object outer = all.toArray();",
    "object": "Box outer = new Box(); outer.content = inner;",
}


@pytest.mark.parametrize("nesting", NESTINGS)
def test_no_proxy_is_found_in_a_nested_container(workspace, nesting):
    source = f"""
        import dev.proxyc.Lazy;
        import java.util.*;
        public class Main {{
          private static class Box {{ private Object content; }}
          public static void main(String[] args) throws Exception {{
            List<String> inner = new ArrayList<>();
            inner.add(Lazy.invoke(" a ".trim()));
            {NESTINGS[nesting]}
            inner.add(Lazy.invoke(" b ".trim()));
            Mapper.dump(outer);
          }}
        }}
    """
    _, lines = run_both(workspace, source, library=[MAPPER])
    assert lines[-2:] == ["a", "b"]
