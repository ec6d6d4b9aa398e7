package marked;

import com.google.common.base.Joiner;
import com.google.common.collect.ImmutableMap;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import dev.proxyc.Async;
import dev.proxyc.Lazy;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Application code whose futures come out of Guava and go back into it. */
public final class Digests {
  private Digests() {}

  public static HashCode combined(List<String> texts) {
    List<HashCode> digests = new ArrayList<>();
    for (String text : texts) {
      digests.add(Async.invoke(digest(text)));
    }
    return Hashing.combineOrdered(digests);
  }

  public static Map<String, HashCode> byName(String left, String right) {
    HashCode first = Async.invoke(digest(left));
    HashCode second = Async.invoke(digest(right));
    return ImmutableMap.of(left.trim(), first, right.trim(), second);
  }

  public static String describe(List<String> texts, boolean verbose) {
    String all = Lazy.invoke(Joiner.on(", ").join(texts));
    return verbose ? all : texts.size() + " texts";
  }

  private static HashCode digest(String text) {
    return Hashing.sha256().hashString(text, StandardCharsets.UTF_8);
  }
}
