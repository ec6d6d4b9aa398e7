import org.junit.platform.engine.UniqueId;

/** Names tests alike in every run. A display name would not do: it may print identity hashes. */
final class TestNames {
  private TestNames() {}

  /** The class, then any nested classes, the method and the invocation, with slashes between. */
  static String of(String testClass, UniqueId id) {
    if (id.getEngineId().orElseThrow().equals("junit-vintage")) {
      // A JUnit 3 name already spells out the suites around it.
      return testClass + "/" + id.getLastSegment().getValue();
    }
    StringBuilder name = new StringBuilder(testClass);
    id.getSegments().stream().skip(2).forEach(part -> name.append('/').append(part.getValue()));
    return name.toString();
  }
}
