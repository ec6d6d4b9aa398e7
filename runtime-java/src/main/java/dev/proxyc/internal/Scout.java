package dev.proxyc.internal;

import dev.proxyc.runtime.Operations;
import java.util.ArrayDeque;

/**
 * Starts a window of prefetched calls ahead of the code that makes them. A wrong guess costs a call
 * in vain and nothing else, since the real operands decide. Only one thread uses a scout.
 */
public final class Scout {
  /** After so many real calls in a row that it has not guessed, a scout gives up. */
  private static final int MAX_MISSES = 8;

  private static final ThreadLocal<Scout> INNERMOST = new ThreadLocal<>();

  private final String site;
  private final Script script;
  private final Class<?> host;
  private final Operations operations;
  private final ArrayDeque<Guess> underWay = new ArrayDeque<>();

  /** Null once the scout has given up. */
  private Guesser guesser;

  private Guess lastTaken;
  private Scout outer;
  private boolean isOpen;
  private int misses;

  private Scout(String site, Script script, Class<?> host, Operations operations) {
    this.site = site;
    this.script = script;
    this.host = host;
    this.operations = operations;
    this.guesser = new Guesser(script, operations);
  }

  /** Gives null where nothing is to run ahead, or a caller's scout already does. */
  public static Scout open(String site, String text, Class<?> host, Operations operations) {
    if (Window.SIZE == 1 || Placement.ALWAYS_HERE) {
      return null;
    }
    Script script = Script.of(text);
    Scout known = find(site);
    boolean isCovered = known != null && known.script != script && !known.underWay.isEmpty();
    boolean hasWorkers =
        !script.bulk.isEmpty()
            || Placement.ofClaimable(host, System.nanoTime()) == Placement.EXECUTOR;
    return hasWorkers && !isCovered ? new Scout(site, script, host, operations) : null;
  }

  private static Scout find(String site) {
    Scout scout = INNERMOST.get();
    while (scout != null && !scout.site.equals(site)) {
      scout = scout.outer;
    }
    return scout;
  }

  /** Gives the script its next input. */
  public void give(Object value) {
    guesser.give(value);
  }

  /** Starts the first calls. */
  public void start() {
    outer = INNERMOST.get();
    INNERMOST.set(this);
    isOpen = true;
    fillWindow();
  }

  /** The scouts of one method need not end in the order in which they began. */
  public void close() {
    if (!isOpen) {
      return;
    }
    isOpen = false;
    Scout inner = INNERMOST.get();
    if (inner == this) {
      INNERMOST.set(outer);
    } else {
      while (inner.outer != this) {
        inner = inner.outer;
      }
      inner.outer = outer;
    }
    giveUp();
  }

  /** Gives the call's result, or throws its failure. */
  public static Object take(String site, Invocation call) {
    Scout scout = find(site);
    Guess guess = scout == null ? null : scout.guessFor(call.operands);
    Object result = guess == null ? Guess.NOTHING : guess.take();
    try {
      return result == Guess.NOTHING ? Invocation.invoke(call) : result;
    } catch (Throwable failure) {
      throw Throwables.rethrow(failure);
    }
  }

  private Guess guessFor(Object[] operands) {
    Object[] real = operands.clone();
    for (int i = 0; i < real.length; i++) {
      real[i] = real[i] instanceof Proxy ? ((Proxy) real[i]).get() : real[i];
    }
    // A batch is to be full, while a future is to start as soon as it may.
    if (script.bulk.isEmpty() || underWay.isEmpty()) {
      fillWindow();
    }
    Guess found = firstMatch(real);
    if (found == null) {
      noteMiss();
      return null;
    }
    for (Guess skipped; (skipped = underWay.remove()) != found; ) {
      skipped.drop();
    }
    if (!found.tryToAwait()) {
      giveUp();
      found.drop();
      return null;
    }
    misses = 0;
    lastTaken = found;
    return found;
  }

  private Guess firstMatch(Object[] real) {
    for (Guess guess : underWay) {
      if (guess.matches(real)) {
        return guess;
      }
    }
    return null;
  }

  private void noteMiss() {
    if (++misses == MAX_MISSES) {
      giveUp();
    } else if (underWay.size() == Window.SIZE) {
      underWay.remove().drop();
    }
  }

  private void fillWindow() {
    for (int left = Window.SIZE - underWay.size(); left > 0 && guesser != null; left--) {
      Guess guess = guesser.advance();
      if (guess == null) {
        return;
      }
      if (guess.isForMock()) {
        giveUp();
      } else if (!sharesElement(guess)) {
        begin(guess);
      }
    }
  }

  private boolean sharesElement(Guess guess) {
    return guess.hasElement()
        && ((lastTaken != null && guess.sharesElementWith(lastTaken))
            || underWay.stream().anyMatch(guess::sharesElementWith));
  }

  private void begin(Guess guess) {
    if (!script.bulk.isEmpty()) {
      guess.enlist(script.bulk, operations);
    } else if (guess.mayNeedLockOfThisThread(host) || !guess.tryToStart(host, operations)) {
      return;
    }
    underWay.add(guess);
  }

  private void giveUp() {
    guesser = null;
    lastTaken = null;
    // The last first, so that a bounded executor does not start one in the place of another.
    while (!underWay.isEmpty()) {
      underWay.removeLast().drop();
    }
  }
}
