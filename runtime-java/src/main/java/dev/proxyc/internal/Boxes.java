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

  /** The same value in the box of the primitive type with that descriptor letter. */
  public static Object convert(Object box, char letter) {
    Number number = asNumber(box);
    switch (letter) {
      case 'Z':
        return number.intValue() != 0;
      case 'B':
        return number.byteValue();
      case 'C':
        return (char) number.intValue();
      case 'S':
        return number.shortValue();
      case 'J':
        return number.longValue();
      case 'F':
        return number.floatValue();
      case 'D':
        return number.doubleValue();
      default:
        return number.intValue();
    }
  }
}
