package guavasuites;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.collect.testing.google.ListMultimapTestSuiteBuilder;
import com.google.common.collect.testing.google.SetMultimapTestSuiteBuilder;
import com.google.common.collect.testing.google.TestStringListMultimapGenerator;
import com.google.common.collect.testing.google.TestStringSetMultimapGenerator;
import java.util.Map;
import java.util.function.Supplier;
import junit.framework.Test;
import junit.framework.TestSuite;

/** Guava's multimaps, with all their views. */
public final class MultimapsTest {
  private MultimapsTest() {}

  public static Test suite() {
    TestSuite suite = new TestSuite("MultimapsTest");
    suite.addTest(ofLists("ArrayListMultimap", ArrayListMultimap::create));
    suite.addTest(ofLists("LinkedListMultimap", LinkedListMultimap::create));
    suite.addTest(ofSets("HashMultimap", HashMultimap::create));
    suite.addTest(ofSets("LinkedHashMultimap", LinkedHashMultimap::create));
    return suite;
  }

  private static Test ofLists(String name, Supplier<ListMultimap<String, String>> empty) {
    TestStringListMultimapGenerator generator =
        new TestStringListMultimapGenerator() {
          @Override
          protected ListMultimap<String, String> create(Map.Entry<String, String>[] entries) {
            ListMultimap<String, String> multimap = empty.get();
            for (Map.Entry<String, String> entry : entries) {
              multimap.put(entry.getKey(), entry.getValue());
            }
            return multimap;
          }
        };
    return ListMultimapTestSuiteBuilder.using(generator)
        .named(name)
        .withFeatures(
            CollectionSize.ANY,
            CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
            MapFeature.GENERAL_PURPOSE,
            MapFeature.ALLOWS_NULL_KEYS,
            MapFeature.ALLOWS_NULL_VALUES,
            MapFeature.ALLOWS_ANY_NULL_QUERIES)
        .createTestSuite();
  }

  private static Test ofSets(String name, Supplier<SetMultimap<String, String>> empty) {
    TestStringSetMultimapGenerator generator =
        new TestStringSetMultimapGenerator() {
          @Override
          protected SetMultimap<String, String> create(Map.Entry<String, String>[] entries) {
            SetMultimap<String, String> multimap = empty.get();
            for (Map.Entry<String, String> entry : entries) {
              multimap.put(entry.getKey(), entry.getValue());
            }
            return multimap;
          }
        };
    return SetMultimapTestSuiteBuilder.using(generator)
        .named(name)
        .withFeatures(
            CollectionSize.ANY,
            CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
            MapFeature.GENERAL_PURPOSE,
            MapFeature.ALLOWS_NULL_KEYS,
            MapFeature.ALLOWS_NULL_VALUES,
            MapFeature.ALLOWS_ANY_NULL_QUERIES)
        .createTestSuite();
  }
}
