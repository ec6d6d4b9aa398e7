package backend;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Counts the remote calls of one run, and holds each until the rest of its wave has arrived. A wave
 * is a number of consecutive calls that should be in flight together.
 */
final class Network {
  /** Only calls that do not overlap wait this long, once for each wave. */
  private static final long PATIENCE_SECONDS = 5;

  private static final class Wave {
    private final int size;
    private final CountDownLatch missing;
    private final AtomicInteger inFlight = new AtomicInteger();
    private final AtomicInteger peak = new AtomicInteger();

    Wave(int size) {
      this.size = size;
      this.missing = new CountDownLatch(size);
    }

    void join() {
      peak.accumulateAndGet(inFlight.incrementAndGet(), Math::max);
      missing.countDown();
      try {
        if (!missing.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
          giveUp();
        }
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      } finally {
        inFlight.decrementAndGet();
      }
    }

    private void giveUp() {
      while (missing.getCount() > 0) {
        missing.countDown();
      }
    }
  }

  private final List<Wave> waves;
  private final AtomicInteger calls = new AtomicInteger();

  /** Calls after the last wave return at once. */
  Network(List<Integer> sizes) {
    waves = sizes.stream().map(Wave::new).toList();
  }

  void roundTrip() {
    int place = calls.getAndIncrement();
    for (Wave wave : waves) {
      if (place < wave.size) {
        wave.join();
        return;
      }
      place -= wave.size;
    }
  }

  int calls() {
    return calls.get();
  }

  /** The most calls of each wave that were in flight together. */
  List<Integer> peaks() {
    return waves.stream().map(wave -> wave.peak.get()).toList();
  }
}
