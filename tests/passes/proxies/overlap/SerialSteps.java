import dev.proxyc.Async;
import dev.proxyc.Lazy;
import dev.proxyc.Proxies;
import java.lang.reflect.Proxy;
import java.text.MessageFormat;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Each public method would behave otherwise if its steps were put off. */
public class SerialSteps {
  static final List<Integer> IDS = List.of(1, 1, 2, -3, 4);
  static final List<String> TRACE = new ArrayList<>();

  record Checked(String name) {
    Checked {
      if (name.endsWith("20")) {
        throw new IllegalStateException(name);
      }
    }
  }

  record Copy(List<Integer> ids, String name) {
    Copy {
      ids = List.copyOf(ids);
    }
  }

  static class Loud {
    static {
      TRACE.add("loud");
    }

    Loud(String name) {}
  }

  static class Louder {
    static {
      TRACE.add("louder");
    }

    static int one() {
      return 1;
    }
  }

  interface Filler {
    void fill(Set<String> out, int id);
  }

  static class RealFiller implements Filler {
    @Override
    public void fill(Set<String> out, int id) {
      out.add(name(id));
    }
  }

  static class Key {
    int number;

    @Override
    public int hashCode() {
      return number;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && key.number == number;
    }
  }

  private final Set<String> names = new TreeSet<>();
  private int count;

  private static String name(int id) {
    return Async.invoke(Service.name(id));
  }

  private int next() {
    int before = count;
    Service.price(1);
    return count = before + 1;
  }

  private static int size(Set<String> set) {
    return Service.price(set.size());
  }

  private static void fill(Set<String> read, Set<String> written) {
    for (int id : List.of(1, 1, 2)) {
      if (!read.contains("item" + id + "0")) {
        written.add(name(id));
      }
    }
  }

  private static String show(Object seen, Set<String> written) {
    String text = "";
    for (int id = 1; id < 3; id++) {
      written.add(name(id));
      text += String.valueOf(seen);
    }
    return text;
  }

  private void countAndAdd() {
    for (int id : IDS) {
      names.add(name(id));
      count++;
    }
  }

  private void addToASharedList() {
    List<Integer> done = new ArrayList<>();
    shared = done;
    for (int id : IDS) {
      names.add(name(id));
      done.add(id);
    }
  }

  private List<Integer> shared;

  public Object iteratorAfterAStep() {
    List<String> all = new ArrayList<>();
    all.addAll(List.of(name(1)));
    Iterator<String> each = all.iterator();
    String other = name(2);
    return each.next() + other;
  }

  public Object stepThatSetsAnEntry() {
    Map<Integer, String> all = new HashMap<>();
    all.put(1, "old");
    for (Map.Entry<Integer, String> entry : all.entrySet()) {
      entry.setValue(name(entry.getKey()));
    }
    String seen = all.get(1);
    String other = name(2);
    return seen + other;
  }

  public Object stepThatChangesAFormat() {
    MessageFormat format = new MessageFormat("old");
    format.applyPattern(name(1));
    String pattern = format.toPattern();
    String other = name(2);
    return pattern + other;
  }

  public Object stepThatFillsAnArgument() {
    char[] letters = {'?'};
    name(1).getChars(0, 1, letters, 0);
    char first = letters[0];
    String[] all = {"?"};
    List.of(name(1)).toArray(all);
    String element = all[0];
    String other = name(2);
    return first + element + other;
  }

  static class Tags {
    private String all = "";

    List<String> view() {
      return new AbstractList<>() {
        @Override
        public boolean add(String tag) {
          all += tag;
          return true;
        }

        @Override
        public String get(int index) {
          return all;
        }

        @Override
        public int size() {
          return 1;
        }
      };
    }
  }

  public Object stepThroughAViewOfOurOwn() {
    Tags tags = new Tags();
    tags.view().add(name(1));
    String seen = tags.all;
    String other = name(2);
    return seen + other;
  }

  private static String withNext(String name, Iterator<Integer> numbers) {
    return name + numbers.next();
  }

  public Object stepThatAdvancesAnIterator() {
    Iterator<Integer> numbers = List.of(1, 2).iterator();
    String first = withNext(name(1), numbers);
    int second = numbers.next();
    String other = name(2);
    return first + second + other;
  }

  static class Names implements Iterable<String> {
    private final List<String> all = new ArrayList<>();

    void add(String name) {
      all.add(name.trim());
    }

    @Override
    public Iterator<String> iterator() {
      return all.iterator();
    }
  }

  public Object containerOfOurOwn() {
    Names own = new Names();
    own.add(name(1));
    List<String> copy = new ArrayList<>();
    own.forEach(copy::add);
    String other = name(2);
    return copy + other;
  }

  public Object readsWhatAStepChanges() {
    Set<String> seen = new TreeSet<>();
    for (int id : IDS) {
      seen.add(name(id));
      if (seen.size() == 2) {
        break;
      }
    }
    return seen;
  }

  public Object throughAnAlias() {
    fill(names, names);
    return names;
  }

  public Object printsAnAlias() {
    return show(List.of(names), names);
  }

  public Object markedCallReadsWhatAStepChanges() {
    int total = 0;
    for (int id = 1; id < 4; id++) {
      names.add(name(id));
      total += Async.invoke(size(names));
    }
    return total;
  }

  public Object callsWouldRace() {
    int total = 0;
    for (int i = 0; i < 3; i++) {
      total += Async.invoke(next());
    }
    return total;
  }

  public Object effectAfterAFailure() {
    try {
      countAndAdd();
    } catch (IllegalArgumentException e) {
      return count;
    }
    return null;
  }

  public Object newObjectThatIsOut() {
    try {
      addToASharedList();
    } catch (IllegalArgumentException e) {
      return shared;
    }
    return null;
  }

  public Object localInAHandler() {
    int done = 0;
    try {
      for (int id : IDS) {
        names.add(name(id));
        done++;
      }
    } catch (IllegalArgumentException e) {
      return done;
    }
    return null;
  }

  public Object failureBeforeATry() {
    names.add(name(-1));
    try {
      return name(2).length();
    } catch (IllegalArgumentException e) {
      return "the wrong handler";
    }
  }

  public Object validatingConstructor() {
    List<Checked> all = new ArrayList<>();
    for (int id : IDS) {
      all.add(new Checked(name(id)));
    }
    return all;
  }

  public Object checkOfAResult() {
    return Objects.requireNonNull(Async.invoke(System.getProperty("absent")), "none") + name(1);
  }

  public Object cancellingComesAfterTheUse() {
    int total = 0;
    for (int id : List.of(1, 2)) {
      String name = name(id);
      total += name.length();
      Proxies.cancel(name);
    }
    return total;
  }

  public Object receiverThatIsNotSeen() {
    List<String> seen = new ArrayList<>();
    Object watcher =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {Filler.class},
            (self, method, arguments) -> seen.add(names.toString()));
    for (Filler each : List.of(new RealFiller(), (Filler) watcher, new RealFiller())) {
      each.fill(names, 1);
    }
    return seen;
  }

  public Object operandChangesLater() {
    List<Integer> ids = new ArrayList<>();
    List<Copy> copies = new ArrayList<>();
    for (int id = 0; id < 3; id++) {
      copies.add(new Copy(ids, name(id)));
      ids.add(id);
    }
    return copies;
  }

  public Object keyChangesLater() {
    Map<Key, String> map = new HashMap<>();
    Key key = new Key();
    for (int id = 0; id < 3; id++) {
      map.put(key, name(id).trim());
      key.number++;
    }
    return map.size();
  }

  public Object initializersKeepTheirOrder() {
    Loud loud = new Loud(name(1));
    String other = name(Louder.one());
    return TRACE + other + (loud != null);
  }

  public Object suspensionRunsWhereItIsUsed() {
    String lazy = Lazy.invoke(String.valueOf(1).concat("x"));
    for (int id : List.of(1, 2)) {
      names.add(name(id).concat(lazy));
    }
    return names;
  }
}
