package guavasuites;

import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.ImmutableSortedMultiset;
import com.google.common.collect.LinkedHashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.Feature;
import com.google.common.collect.testing.google.MultisetTestSuiteBuilder;
import com.google.common.collect.testing.google.TestStringMultisetGenerator;
import java.util.Collections;
import java.util.function.Function;
import java.util.function.Supplier;
import junit.framework.Test;
import junit.framework.TestSuite;

/** Guava's multisets. */
public final class MultisetsTest {
  private MultisetsTest() {}

  public static Test suite() {
    TestSuite suite = new TestSuite("MultisetsTest");
    suite.addTest(
        mutable("HashMultiset", HashMultiset::create, CollectionFeature.ALLOWS_NULL_VALUES));
    suite.addTest(
        mutable(
            "LinkedHashMultiset",
            LinkedHashMultiset::create,
            CollectionFeature.ALLOWS_NULL_VALUES));
    suite.addTest(mutable("ConcurrentHashMultiset", ConcurrentHashMultiset::create));
    suite.addTest(mutable("TreeMultiset", TreeMultiset::create));
    suite.addTest(immutable("ImmutableMultiset", ImmutableMultiset::copyOf));
    suite.addTest(immutable("ImmutableSortedMultiset", ImmutableSortedMultiset::copyOf));
    return suite;
  }

  private static Test mutable(String name, Supplier<Multiset<String>> empty, Feature<?>... more) {
    TestStringMultisetGenerator generator =
        new TestStringMultisetGenerator() {
          @Override
          protected Multiset<String> create(String[] elements) {
            Multiset<String> multiset = empty.get();
            Collections.addAll(multiset, elements);
            return multiset;
          }
        };
    return MultisetTestSuiteBuilder.using(generator)
        .named(name)
        .withFeatures(
            CollectionSize.ANY,
            CollectionFeature.GENERAL_PURPOSE,
            CollectionFeature.SERIALIZABLE,
            CollectionFeature.ALLOWS_NULL_QUERIES)
        .withFeatures(more)
        .createTestSuite();
  }

  private static Test immutable(String name, Function<String[], Multiset<String>> copy) {
    TestStringMultisetGenerator generator =
        new TestStringMultisetGenerator() {
          @Override
          protected Multiset<String> create(String[] elements) {
            return copy.apply(elements);
          }
        };
    return MultisetTestSuiteBuilder.using(generator)
        .named(name)
        .withFeatures(
            CollectionSize.ANY,
            CollectionFeature.SERIALIZABLE,
            CollectionFeature.ALLOWS_NULL_QUERIES)
        .createTestSuite();
  }
}
