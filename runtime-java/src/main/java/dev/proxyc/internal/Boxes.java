package dev.proxyc.internal;

/** Reads a box of any primitive type as a number, the way the JVM holds it on the stack. */
public final class Boxes {
  private Boxes() {}

  /** Null is the default value of a field that was widened to Object, so it counts as zero. */
  public static Number asNumber(Object box) {
    if (box instanceof Number) {
      return (Number) box;
    }
    if (box instanceof Character) {
      return (int) (Character) box;
    }
    return box != null && (Boolean) box ? 1 : 0;
  }
}
