package trips;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.Assert.assertEquals;
import static org.mockito.ArgumentMatchers.anyString;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import dev.proxyc.Lazy;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.Test;

/** The first and the last of these pass only on rewritten classes. */
public class PlannerTest {
  @Test
  public void bothBookingsAreUnderWayAtOnce() {
    Phaser both = new Phaser(2);
    Agency agency =
        what -> {
          try {
            both.awaitAdvanceInterruptibly(both.arrive(), 30, SECONDS);
          } catch (InterruptedException | TimeoutException e) {
            throw new AssertionError("the other booking has not started", e);
          }
          return what;
        };

    assertEquals("a flight to Rome, and a room in Rome", new Planner(agency).plan("Rome"));
  }

  @Test
  public void aMockGetsItsCallsInPlace() {
    Agency agency = mock(Agency.class);
    when(agency.book(anyString())).thenReturn("nothing");

    assertEquals("nothing, and nothing", new Planner(agency).plan("Rome"));
    verify(agency).book("a room in Rome");
  }

  @Test
  public void aSpySeesResultsAndNoProxies() {
    Planner planner = spy(new Planner(String::toUpperCase));

    planner.plan("Oslo");

    verify(planner).describe("A FLIGHT TO OSLO", "A ROOM IN OSLO");
  }

  @Test
  public void aTestMayUseMarkersToo() {
    AtomicInteger bookings = new AtomicInteger();
    Agency agency = what -> what + " for " + bookings.incrementAndGet();

    String car = Lazy.invoke(agency.book("a car"));

    assertEquals(0, bookings.get());
    assertEquals("a car for 1", car);
  }
}
