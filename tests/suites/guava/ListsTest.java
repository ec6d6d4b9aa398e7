package guavasuites;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.TestStringListGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.ListFeature;
import com.google.common.collect.testing.google.ListGenerators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import junit.framework.Test;
import junit.framework.TestSuite;

/** Guava's lists and list views. */
public final class ListsTest {
  private ListsTest() {}

  public static Test suite() {
    TestSuite suite = new TestSuite("ListsTest");
    suite.addTest(
        ListTestSuiteBuilder.using(new ListGenerators.ImmutableListOfGenerator())
            .named("ImmutableList")
            .withFeatures(
                CollectionSize.ANY,
                CollectionFeature.SERIALIZABLE,
                CollectionFeature.ALLOWS_NULL_QUERIES)
            .createTestSuite());
    suite.addTest(
        ListTestSuiteBuilder.using(new ListGenerators.BuilderReversedListGenerator())
            .named("ImmutableList.reverse")
            .withFeatures(
                CollectionSize.ANY,
                CollectionFeature.SERIALIZABLE,
                CollectionFeature.ALLOWS_NULL_QUERIES)
            .createTestSuite());
    suite.addTest(
        ListTestSuiteBuilder.using(new ListGenerators.ImmutableListMiddleSubListGenerator())
            .named("ImmutableList.subList")
            .withFeatures(
                CollectionSize.ANY,
                CollectionFeature.SERIALIZABLE,
                CollectionFeature.ALLOWS_NULL_QUERIES)
            .createTestSuite());
    suite.addTest(mutable("Lists.reverse", () -> Lists.reverse(new ArrayList<>())));
    suite.addTest(
        mutable(
            "LinkedListMultimap.get", () -> LinkedListMultimap.<Integer, String>create().get(0)));
    return suite;
  }

  private static Test mutable(String name, Supplier<List<String>> empty) {
    TestStringListGenerator generator =
        new TestStringListGenerator() {
          @Override
          protected List<String> create(String[] elements) {
            List<String> list = empty.get();
            Collections.addAll(list, elements);
            return list;
          }
        };
    return ListTestSuiteBuilder.using(generator)
        .named(name)
        .withFeatures(
            CollectionSize.ANY, ListFeature.GENERAL_PURPOSE, CollectionFeature.ALLOWS_NULL_VALUES)
        .createTestSuite();
  }
}
