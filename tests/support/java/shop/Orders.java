package shop;

import dev.proxyc.Async;

/** The tests name lines of this file, so add to it at the end. */
public class Orders {
  public static String shared;

  static String fetch() {
    return "order";
  }

  public static int plain() {
    return fetch().length();
  }

  public static void unused() {
    String order = Async.invoke(fetch());
    String copy = order;
  }

  public static int twice() {
    String order = Async.invoke(fetch());
    int length = order.length();
    return length + order.hashCode();
  }

  public static int onOnePath(boolean early) {
    String order = Async.invoke(fetch());
    if (early) {
      order.length();
    }
    return order.hashCode();
  }

  public static int inHandler() {
    String order = Async.invoke(fetch());
    try {
      return order.length();
    } catch (RuntimeException e) {
      return order.hashCode();
    }
  }

  public static int travels() {
    return measure(start());
  }

  private static String start() {
    return Async.invoke(fetch());
  }

  private static int measure(String text) {
    return text.length();
  }

  public static void leaves() {
    System.out.println(Async.invoke(fetch()));
    shared = Async.invoke(fetch());
  }

  public static int twoWays(boolean direct) {
    String near = Async.invoke(fetch());
    String far = near;
    String farther = far;
    return (direct ? near : farther).length();
  }

  public static int casts() {
    Object order = Async.invoke(fetch());
    CharSequence safe = (CharSequence) order;
    Integer unsafe = (Integer) order;
    return 0;
  }
}
