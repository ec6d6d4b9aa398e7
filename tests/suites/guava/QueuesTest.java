package guavasuites;

import com.google.common.collect.EvictingQueue;
import com.google.common.collect.MinMaxPriorityQueue;
import com.google.common.collect.Queues;
import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Queue;
import java.util.function.Supplier;
import junit.framework.Test;
import junit.framework.TestSuite;

/** Guava's queues. */
public final class QueuesTest {
  private QueuesTest() {}

  public static Test suite() {
    TestSuite suite = new TestSuite("QueuesTest");
    suite.addTest(mutable("MinMaxPriorityQueue", MinMaxPriorityQueue::create));
    suite.addTest(mutable("EvictingQueue", () -> EvictingQueue.create(100)));
    suite.addTest(
        mutable("Queues.synchronizedQueue", () -> Queues.synchronizedQueue(new ArrayDeque<>())));
    suite.addTest(
        mutable("Queues.synchronizedDeque", () -> Queues.synchronizedDeque(new ArrayDeque<>())));
    return suite;
  }

  private static Test mutable(String name, Supplier<Queue<String>> empty) {
    TestStringQueueGenerator generator =
        new TestStringQueueGenerator() {
          @Override
          protected Queue<String> create(String[] elements) {
            Queue<String> queue = empty.get();
            Collections.addAll(queue, elements);
            return queue;
          }
        };
    return QueueTestSuiteBuilder.using(generator)
        .named(name)
        .withFeatures(CollectionSize.ANY, CollectionFeature.GENERAL_PURPOSE)
        .createTestSuite();
  }
}
