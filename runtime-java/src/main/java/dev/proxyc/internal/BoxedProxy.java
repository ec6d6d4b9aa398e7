package dev.proxyc.internal;

/** Stands for the box that the program makes of a primitive that is still a proxy. */
public final class BoxedProxy extends DerivedProxy {
  private final char letter;

  private BoxedProxy(Proxy target, char letter) {
    super(target);
    this.letter = letter;
  }

  /** Returns a proxy for the target's result in the box of that descriptor letter. */
  public static Proxy of(Proxy target, char letter) {
    return new BoxedProxy(target, letter);
  }

  @Override
  public Class<?> resultType() {
    return Boxes.convert(null, letter).getClass();
  }

  @Override
  Object derive(Object outcome) {
    boolean failed = Outcome.failureOf(outcome) != null;
    return failed ? outcome : Boxes.convert(Outcome.claim(outcome), letter);
  }
}
