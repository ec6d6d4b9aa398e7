package guavasuites;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import com.google.common.collect.testing.NavigableSetTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.google.SetGenerators;
import java.util.Set;
import java.util.function.Function;
import junit.framework.Test;
import junit.framework.TestSuite;

/** Guava's sets and set views. */
public final class SetsTest {
  private SetsTest() {}

  public static Test suite() {
    TestSuite suite = new TestSuite("SetsTest");
    suite.addTest(
        SetTestSuiteBuilder.using(new SetGenerators.ImmutableSetCopyOfGenerator())
            .named("ImmutableSet")
            .withFeatures(
                CollectionSize.ANY,
                CollectionFeature.SERIALIZABLE,
                CollectionFeature.ALLOWS_NULL_QUERIES,
                CollectionFeature.KNOWN_ORDER)
            .createTestSuite());
    suite.addTest(
        NavigableSetTestSuiteBuilder.using(new SetGenerators.ImmutableSortedSetCopyOfGenerator())
            .named("ImmutableSortedSet")
            .withFeatures(
                CollectionSize.ANY,
                CollectionFeature.SERIALIZABLE,
                CollectionFeature.ALLOWS_NULL_QUERIES,
                CollectionFeature.KNOWN_ORDER)
            .createTestSuite());
    suite.addTest(
        view("Sets.union", all -> Sets.union(Sets.filter(all, e -> e.compareTo("b") <= 0), all)));
    suite.addTest(
        view("Sets.intersection", all -> Sets.intersection(all, ImmutableSet.copyOf(all))));
    suite.addTest(view("Sets.difference", all -> Sets.difference(all, ImmutableSet.of("absent"))));
    return suite;
  }

  private static Test view(String name, Function<Set<String>, Set<String>> view) {
    TestStringSetGenerator generator =
        new TestStringSetGenerator() {
          @Override
          protected Set<String> create(String[] elements) {
            return view.apply(ImmutableSet.copyOf(elements));
          }
        };
    return SetTestSuiteBuilder.using(generator)
        .named(name)
        .withFeatures(CollectionSize.ANY)
        .createTestSuite();
  }
}
