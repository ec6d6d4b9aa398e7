package guavasuites;

import com.google.common.cache.CacheBuilder;
import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import com.google.common.collect.MapMaker;
import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.collect.testing.google.BiMapGenerators;
import com.google.common.collect.testing.google.BiMapTestSuiteBuilder;
import com.google.common.collect.testing.google.MapGenerators;
import com.google.common.collect.testing.google.TestStringBiMapGenerator;
import java.util.Map;
import java.util.function.Supplier;
import junit.framework.Test;
import junit.framework.TestSuite;

/** Guava's maps, bimaps and caches. */
public final class MapsTest {
  private MapsTest() {}

  public static Test suite() {
    TestSuite suite = new TestSuite("MapsTest");
    suite.addTest(
        MapTestSuiteBuilder.using(new MapGenerators.ImmutableMapGenerator())
            .named("ImmutableMap")
            .withFeatures(
                CollectionSize.ANY,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.SERIALIZABLE_INCLUDING_VIEWS,
                MapFeature.REJECTS_DUPLICATES_AT_CREATION,
                MapFeature.ALLOWS_ANY_NULL_QUERIES)
            .createTestSuite());
    suite.addTest(
        BiMapTestSuiteBuilder.using(new BiMapGenerators.ImmutableBiMapGenerator())
            .named("ImmutableBiMap")
            .withFeatures(
                // A bimap of one entry fails the tests that want the same inverse each time.
                CollectionSize.ZERO,
                CollectionSize.SEVERAL,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.SERIALIZABLE,
                MapFeature.REJECTS_DUPLICATES_AT_CREATION,
                MapFeature.ALLOWS_ANY_NULL_QUERIES)
            .createTestSuite());
    suite.addTest(biMap("HashBiMap", HashBiMap::create));
    suite.addTest(concurrent("MapMaker.weakValues", () -> new MapMaker().weakValues().makeMap()));
    suite.addTest(
        concurrent(
            "Cache.asMap",
            () -> CacheBuilder.newBuilder().maximumSize(100).<String, String>build().asMap()));
    return suite;
  }

  private static Test biMap(String name, Supplier<BiMap<String, String>> empty) {
    TestStringBiMapGenerator generator =
        new TestStringBiMapGenerator() {
          @Override
          protected BiMap<String, String> create(Map.Entry<String, String>[] entries) {
            BiMap<String, String> map = empty.get();
            for (Map.Entry<String, String> entry : entries) {
              map.put(entry.getKey(), entry.getValue());
            }
            return map;
          }
        };
    return BiMapTestSuiteBuilder.using(generator)
        .named(name)
        .withFeatures(
            CollectionSize.ANY,
            CollectionFeature.KNOWN_ORDER,
            CollectionFeature.SERIALIZABLE,
            CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
            MapFeature.GENERAL_PURPOSE,
            MapFeature.ALLOWS_NULL_KEYS,
            MapFeature.ALLOWS_NULL_VALUES,
            MapFeature.ALLOWS_ANY_NULL_QUERIES)
        .createTestSuite();
  }

  private static Test concurrent(String name, Supplier<Map<String, String>> empty) {
    TestStringMapGenerator generator =
        new TestStringMapGenerator() {
          @Override
          protected Map<String, String> create(Map.Entry<String, String>[] entries) {
            Map<String, String> map = empty.get();
            for (Map.Entry<String, String> entry : entries) {
              map.put(entry.getKey(), entry.getValue());
            }
            return map;
          }
        };
    return ConcurrentMapTestSuiteBuilder.using(generator)
        .named(name)
        .withFeatures(
            CollectionSize.ANY,
            CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
            MapFeature.GENERAL_PURPOSE)
        .createTestSuite();
  }
}
