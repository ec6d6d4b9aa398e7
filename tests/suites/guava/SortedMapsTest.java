package guavasuites;

import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.collect.testing.google.SortedMapGenerators;
import junit.framework.Test;
import junit.framework.TestSuite;

/** Guava's sorted map, with its descending, head, tail and sub-maps. */
public final class SortedMapsTest {
  private SortedMapsTest() {}

  public static Test suite() {
    TestSuite suite = new TestSuite("SortedMapsTest");
    suite.addTest(
        NavigableMapTestSuiteBuilder.using(new SortedMapGenerators.ImmutableSortedMapGenerator())
            .named("ImmutableSortedMap")
            .withFeatures(
                CollectionSize.SEVERAL,
                CollectionFeature.KNOWN_ORDER,
                MapFeature.REJECTS_DUPLICATES_AT_CREATION,
                MapFeature.ALLOWS_ANY_NULL_QUERIES)
            .createTestSuite());
    return suite;
  }
}
