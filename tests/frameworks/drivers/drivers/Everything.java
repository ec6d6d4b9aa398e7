package drivers;

/** The drivers that need no agent and no container, for the tools that take one main class. */
public final class Everything {
  private Everything() {}

  public static void main(String[] args) throws Exception {
    Tour.main(args);
    UnderGson.main(args);
    UnderJackson.main(args);
    UnderJmx.main(args);
    UnderRmi.main(args);
  }
}
