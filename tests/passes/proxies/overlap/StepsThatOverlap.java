import dev.proxyc.Async;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;

/** In each public method, at least three calls overlap. */
public class StepsThatOverlap {
  static final List<Integer> IDS = List.of(3, 1, 2);
  static final Logger LOG = Logger.getLogger("steps");

  record Row(int id, String name) {}

  record Line(String name, int price) {}

  record Page(String customer, List<Line> lines) {}

  public static class Cell {
    public long total;
  }

  static class Dto {
    private int id;
    private String name;
    private int price;
    private final List<String> tags = new ArrayList<>();

    int getId() {
      return id;
    }

    void setId(int value) {
      id = value;
    }

    void setName(String value) {
      name = value;
    }

    Dto withPrice(int value) {
      price = value;
      return this;
    }

    Dto withTag(String value) {
      tags.add(value);
      return this;
    }

    @Override
    public String toString() {
      return id + name + price + tags;
    }
  }

  private final Map<Integer, Integer> asked = new ConcurrentHashMap<>();
  private final Set<String> names = new TreeSet<>();

  private String load(int id) {
    return Async.invoke(Service.name(id));
  }

  private int counted(int id) {
    asked.put(id, 1);
    return Service.price(id);
  }

  private static void fill(List<Integer> ids, Set<String> out) {
    for (int id : ids) {
      out.add(Async.invoke(Service.name(id)));
    }
  }

  private void addName(int id, Set<String> out) {
    out.add(load(id));
  }

  private Dto toDto(int id) {
    Dto dto = new Dto();
    dto.setName(load(id));
    return dto.withPrice(id);
  }

  public Object helperThatReturnsNothing() {
    IDS.forEach(id -> addName(id, names));
    return names;
  }

  public Object helperThatFillsANewObject() {
    List<Dto> all = new ArrayList<>();
    for (int id : IDS) {
      all.add(toDto(id));
    }
    return all;
  }

  public Object fieldsAndArrays() {
    Row[] rows = new Row[3];
    int[] sum = new int[1];
    Cell cell = new Cell();
    for (int i = 0; i < 3; i++) {
      String name = load(i);
      rows[i] = new Row(i, name + "!");
      sum[0] += name.length();
      cell.total += name.hashCode() / 7;
    }
    return List.of(rows) + " " + sum[0] + " " + cell.total;
  }

  public Object failureInsideATry() {
    Set<String> found = new TreeSet<>();
    try {
      for (int id : List.of(1, -2, 3)) {
        found.add(load(id));
      }
    } catch (IllegalStateException e) {
      return "the wrong handler";
    } catch (IllegalArgumentException e) {
      return found + e.getMessage();
    } finally {
      found.clear();
    }
    return "no exception";
  }

  public Object secondLoopOverTheFirst() {
    List<Row> rows = new ArrayList<>();
    rows.add(new Row(1, Service.class.getName()));
    for (int id : IDS) {
      rows.add(new Row(id, load(id)));
    }
    int total = 0;
    for (int i = 0; i < rows.size(); i++) {
      total += Async.invoke(Service.price(rows.get(i).id()));
    }
    return total;
  }

  public Object records() {
    List<Row> rows = new ArrayList<>();
    for (int id : IDS) {
      rows.add(new Row(id, Async.invoke(Service.name(id))));
    }
    return rows;
  }

  public Object orderPage() {
    String customer = Async.invoke(Service.name(9));
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      lines.add(new Line(Async.invoke(Service.name(IDS.get(i))), Async.invoke(Service.price(i))));
    }
    return new Page(customer, lines);
  }

  public Object settersInALoop() {
    List<Dto> all = new ArrayList<>();
    for (int id : IDS) {
      Dto dto = new Dto();
      dto.setName(load(id));
      dto.setId(id);
      all.add(dto);
    }
    return all;
  }

  public Object existingObjects() {
    List<Dto> all = List.of(new Dto(), new Dto(), new Dto());
    for (Dto dto : all) {
      dto.setName(Async.invoke(Service.name(dto.getId())));
    }
    return all;
  }

  public Object fluentCalls() {
    return new Dto().withTag(load(1)).withPrice(Async.invoke(Service.price(2))).withTag(load(3));
  }

  public Object callersSet() {
    Set<String> out = new TreeSet<>();
    fill(IDS, out);
    return out;
  }

  public Object setInAFieldWithALogLine() {
    for (int id : IDS) {
      names.add(load(id));
      LOG.fine("asked for " + id);
    }
    return names;
  }

  public Object mapKeys() {
    Map<String, Integer> ids = new TreeMap<>();
    for (int id : IDS) {
      ids.put(load(id), id);
    }
    return ids;
  }

  public Object arithmetic() {
    long total = 0;
    double mean = 0;
    for (int id : IDS) {
      int price = Async.invoke(counted(id));
      total += 2L * price - 1;
      mean += price / 3.0;
    }
    return total + " " + mean + " " + asked.size();
  }

  public Object decimals() {
    BigDecimal total = BigDecimal.ZERO;
    for (int id : IDS) {
      total = total.add(BigDecimal.valueOf(Async.invoke(Service.price(id))));
    }
    return total;
  }

  public Object text() {
    StringBuilder text = new StringBuilder();
    for (int id : IDS) {
      text.append(load(id)).append(';');
    }
    return text;
  }

  public Object optionals() {
    return List.of(Optional.of(load(1)), Optional.of(load(2)), Optional.ofNullable(load(3)));
  }

  public Object dependentCalls() {
    List<Integer> prices = new ArrayList<>();
    for (int id : IDS) {
      prices.add(Async.invoke(Service.price(load(id).length())));
    }
    return prices;
  }

  public Object underACondition() {
    Set<String> found = new TreeSet<>();
    for (int id = 0; id < 6; id++) {
      if (id % 2 == 0) {
        continue;
      }
      found.add(load(id));
    }
    return found;
  }

  public Object firstFailureIsThrown() {
    try {
      fill(List.of(1, -2, -3), names);
    } catch (IllegalArgumentException e) {
      return names + e.getMessage();
    }
    return names;
  }

  public Object stepsRunBeforeALaterException() {
    try {
      fill(java.util.Arrays.asList(1, 2, 3, null, 5), names);
    } catch (NullPointerException e) {
      return names;
    }
    return "no exception";
  }
}
