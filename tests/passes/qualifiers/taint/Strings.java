import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.StringJoiner;

final class Strings {
  private static final Set<String> COLUMNS = Set.of("id", "name");

  private Strings() {}

  static void direct() {
    Expect.sink(Expect.input()); // tainted
  }

  static void concatenated(long id) {
    Expect.sink("select " + id + Expect.input() + 1.5); // tainted
  }

  static void derived() {
    Expect.sink(Expect.input().trim().toUpperCase(Locale.ROOT).split(",")[1]); // tainted
  }

  static void formatted() {
    Expect.sink(String.format("%d %s", 1, Expect.input())); // tainted
  }

  static void built() {
    StringBuilder text = new StringBuilder();
    text.append("a").append(1).append(Expect.input());
    Expect.sink(text.toString()); // tainted
  }

  static void fill(StringBuilder out, String text) {
    out.append(text);
  }

  static void builtElsewhere() {
    StringBuilder clean = new StringBuilder();
    StringBuilder dirty = new StringBuilder();
    fill(clean, "a");
    fill(dirty, Expect.input());
    Expect.sink(clean.toString());
    Expect.sink(dirty.toString()); // tainted
  }

  static void joined() {
    Expect.sink(new StringJoiner(",").add("a").add(Expect.input()).toString()); // tainted
  }

  static void throughBytes() throws Exception {
    InputStream in = new ByteArrayInputStream(Expect.input().getBytes(StandardCharsets.UTF_8));
    byte[] buffer = new byte[4];
    int count = in.read(buffer);
    Expect.sink(new String(buffer, 0, count, StandardCharsets.UTF_8)); // tainted
  }

  static void throughReader() throws Exception {
    Expect.sink(new BufferedReader(new StringReader(Expect.input())).readLine()); // tainted
  }

  static void harmless() {
    String text = Expect.input();
    Expect.sink("length " + text.length());
    Expect.sink(Boolean.valueOf(text));
    Expect.sink("a" + Expect.escape(text));
    text = "constant";
    Expect.sink(text);
  }

  static void validated(String kind) {
    String text = Expect.input();
    if (COLUMNS.contains(text) || text.matches("\\w+") || "id".equals(text)) {
      Expect.sink(text);
    }
    if (text.equals(kind)) {
      Expect.sink(text); // tainted
    }
  }

  static void onlyChosenByIt(boolean isDirty) {
    Properties columns = new Properties();
    columns.setProperty(Expect.input(), "id".toUpperCase(Locale.ROOT));
    String text = Expect.input();
    Expect.sink(columns.getProperty(text, "name") + new BigDecimal(text.length()).toPlainString());
    Expect.sink(isDirty ? text : "template".replace("{}", text)); // tainted
    Expect.sink(isDirty ? text : "template"); // tainted
  }

  static void copiedBytes() {
    byte[] bytes = Expect.input().getBytes(StandardCharsets.UTF_8);
    byte[] copy = new byte[2];
    System.arraycopy(Arrays.copyOf(bytes, 3).clone(), 0, copy, 0, 2);
    Expect.sink(new String(copy, StandardCharsets.UTF_8)); // tainted
  }

  static void allLines() {
    BufferedReader reader = new BufferedReader(new StringReader(Expect.input()));
    Expect.sink(reader.lines().skip(0).findFirst().get()); // tainted
  }

  static void sometimes(boolean isDirty) {
    String raw = Expect.input();
    Expect.sink("select " + (isDirty ? raw : Expect.escape(raw))); // tainted
  }

  public static void main(String[] args) throws Exception {
    Expect.stopped(Strings::direct);
    Expect.stopped(() -> concatenated(1));
    Expect.stopped(Strings::derived);
    Expect.stopped(Strings::formatted);
    Expect.stopped(Strings::built);
    Expect.stopped(Strings::builtElsewhere);
    Expect.stopped(Strings::joined);
    Expect.stopped(Strings::throughBytes);
    Expect.stopped(Strings::throughReader);
    harmless();
    validated("other");
    Expect.stopped(() -> validated(Expect.input()));
    onlyChosenByIt(false);
    Expect.stopped(Strings::copiedBytes);
    Expect.stopped(Strings::allLines);
    sometimes(false);
    Expect.stopped(() -> sometimes(true));
  }
}
