import dev.proxyc.Lazy;

/** A user's wrapper beside the runtime's proxies, and those that have finished at once. */
public final class Wrappers {
  interface Relay {
    Object pass(Object value);
  }

  private static final class Same implements Relay {
    @Override
    public Object pass(Object value) {
      return value;
    }
  }

  private Wrappers() {}

  public static void main(String[] args) {
    Relay relay = new Same();
    String text = (String) relay.pass(counted("text"));
    long number = counted(2L);
    String suspended = Lazy.invoke(make("suspended"));
    String completed = completed("completed");
    String inline = inline("inline");
    System.out.println("introduced");
    System.out.println(text + (number + 1) + suspended + completed + inline);
    try {
      String unused = inline(null);
      System.out.println("not failed");
    } catch (NullPointerException atOnce) {
      System.out.println("failed at once");
    }
  }

  private static String counted(String value) {
    return value;
  }

  private static long counted(long value) {
    return value;
  }

  private static String completed(String value) {
    return make(value);
  }

  private static String inline(String value) {
    return make(value.trim());
  }

  private static String make(String value) {
    System.out.println("made " + value);
    return value;
  }
}
