"""Calls of a method with a bulk form become bulk calls, on the caller's thread."""

import json

import pytest

pytestmark = pytest.mark.one_jdk

PROGRAM = """
    import dev.proxyc.*;
    import java.io.IOException;
    import java.util.*;

    public class Main {
      record Row(long id, String name) {}

      interface Names {
        @Batched(value = "findAll", maxSize = 4)
        String find(long id) throws IOException;

        Map<Long, String> findAll(Set<Long> ids) throws IOException;
      }

      static class Table implements Names {
        public String find(long id) {
          show("one " + id);
          return "single" + id;
        }

        public Map<Long, String> findAll(Set<Long> ids) throws IOException {
          show("bulk " + ids + " " + Thread.currentThread().getName());
          if (ids.contains(13L)) throw new IOException("unlucky");
          Map<Long, String> found = new HashMap<>();
          for (long id : ids) if (id != 9) found.put(id, "n" + id);
          return found;
        }
      }

      @Batched("parents")
      static int parent(int id) { return -1; }

      static Map<Integer, Integer> parents(Collection<Integer> ids) {
        show("parents " + ids);
        Map<Integer, Integer> found = new HashMap<>();
        for (int id : ids) found.put(id, id / 2);
        return found;
      }

      static class Up {
        @Batched("parents")
        static int parent(int id) { return -1; }

        static Map<Integer, Integer> parents(List<Integer> ids) { return Main.parents(ids); }
      }

      static void show(Object what) { System.out.println(what); }

      public static void main(String[] args) throws Exception {
        Names names = new Table();
        %s
      }
    }
"""

CASES = {
    "lazy_loop_with_a_repeated_and_a_missing_key": (
        """List<String> all = new ArrayList<>();
        for (long id : List.of(1L, 2L, 1L, 9L)) all.add(Lazy.invoke(names.find(id)));
        show(all.toString());""",
        ["bulk [1, 2, 9] main", "one 9", "[n1, n2, n1, single9]"],
    ),
    "records_past_the_greatest_size": (
        """List<Row> rows = new ArrayList<>();
        for (long id = 1; id <= 6; id++) rows.add(new Row(id, Lazy.invoke(names.find(id))));
        show(rows.get(5));""",
        ["bulk [1, 2, 3, 4] main", "bulk [5, 6] main", "Row[id=6, name=n6]"],
    ),
    "lazy_stream": (
        "show(List.of(2, 4, 6).stream().map(id -> Lazy.invoke(parent(id))).toList());",
        ["parents [2, 4, 6]", "[1, 2, 3]"],
    ),
    "keys_that_are_suspensions": (
        """List<Integer> all = new ArrayList<>();
        for (int id : List.of(4, 8)) all.add(Lazy.invoke(Up.parent(Lazy.invoke(parent(id)))));
        show(all);""",
        ["parents [4, 8]", "parents [2, 4]", "[1, 2]"],
    ),
    "prefetch_that_tests_each_result": (
        """for (long id : List.of(1L, 9L, 3L)) {
          String name = Async.prefetch(names.find(id));
          if (name.startsWith("n")) show(name);
        }""",
        ["bulk [1, 9, 3] main", "n1", "one 9", "n3"],
    ),
    "prefetch_in_a_stream": (
        "List.of(2, 4).stream().map(id -> Async.prefetch(parent(id))).forEach(Main::show);",
        ["parents [2, 4]", "1", "2"],
    ),
    "prefetch_in_a_row": (
        "show(Async.prefetch(names.find(1))); show(Async.prefetch(names.find(2)));",
        ["bulk [1, 2] main", "n1", "n2"],
    ),
    "failed_bulk_call": (
        """for (long id : List.of(12L, 13L)) {
          try {
            show(Async.prefetch(names.find(id)));
          } catch (IOException e) {
            show(id + " " + e.getMessage());
          }
        }""",
        ["bulk [12, 13] main", "12 unlucky", "13 unlucky"],
    ),
}

MISFITS = {
    "no method findAll": "String find(long id); Map<Long, String> findAll(long[] ids);",
    "must take one key": "String find(long a, long b); Map<Long, String> findAll(Set<Long> ids);",
    "must return a Map": "String find(long id); List<String> findAll(Set<Long> ids);",
    "keys of java.lang.Integer": "String find(long id); Map<?, String> findAll(Set<Integer> ids);",
    "results of java.lang.Long": "String find(long id); Map<Long, Long> findAll(Set<Long> ids);",
    "throws java.lang.Exception": (
        "String find(long id); Map<Long, String> findAll(Set<Long> ids) throws Exception;"
    ),
    "is static": "String find(long id); static Map<?, ?> findAll(Set<Long> ids) { return null; }",
}


@pytest.mark.parametrize("name", CASES)
def test_the_calls_become_bulk_calls(workspace, name):
    code, lines = CASES[name]
    rewrite = workspace.rewrite(workspace.compile(PROGRAM % code))

    assert rewrite.messages == []
    assert workspace.java(rewrite.output).lines == lines


@pytest.mark.parametrize("cause", MISFITS)
def test_a_wrong_bulk_method_is_an_error(workspace, cause):
    source = 'import java.util.*;\npublic interface Main { @dev.proxyc.Batched("findAll") %s }'
    rewrite = workspace.try_rewrite(workspace.compile(source % MISFITS[cause]))

    (error,) = rewrite.result.stderr.splitlines()
    assert (rewrite.result.status, rewrite.output.exists()) == (1, False)
    assert error.startswith("Main.java: error: Main.find cannot be batched: ")
    assert cause in error


def test_a_spec_names_the_pair_and_the_key_of_a_list(workspace):
    library = """
        import java.util.*;

        public class Shelf {
          public record Book(String isbn) {}

          public Optional<Book> one(String isbn) {
            System.out.println("one " + isbn);
            return Optional.empty();
          }

          public List<Book> many(Iterable<String> isbns) {
            System.out.println("many " + isbns);
            return List.of(new Book("c"), new Book("a"));
          }
        }
    """
    workspace.libraries.append(workspace.compile(library, jar="shelf.jar"))
    jar = workspace.compile("""
        public class Main {
          public static void main(String[] args) {
            Shelf shelf = new Shelf();
            for (String isbn : "a b c".split(" "))
              System.out.println(dev.proxyc.Async.prefetch(shelf.one(isbn)).isPresent());
          }
        }
    """)
    rule = {"id": "books", "call": "Shelf#one", "bulk": "many", "key": ["@no.Such", "isbn"]}
    spec = workspace.folder / "books.json"
    spec.write_text(json.dumps({"version": 1, "extends": ["async.json"], "batch": [rule]}))
    rewrite = workspace.rewrite(jar, pspec=spec)

    assert (rewrite.messages, rewrite.summary["batched"]) == ([], 1)
    lines = workspace.java(rewrite.output).lines
    assert lines == ["many [a, b, c]", "true", "one b", "false", "true"]
