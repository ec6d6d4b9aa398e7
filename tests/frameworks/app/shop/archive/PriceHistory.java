package shop.archive;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.proxyc.Async;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import shop.catalog.Wholesaler;

/** Jackson meets {@code Sample} only in the generic signature of a field. */
public final class PriceHistory {
  private static final ObjectMapper MAPPER =
      new ObjectMapper().setVisibility(PropertyAccessor.FIELD, Visibility.ANY);

  private PriceHistory() {}

  public static String sample(String book, Wholesaler wholesaler) {
    Sample now = new Sample();
    now.cents = Async.invoke(priceNow(book, wholesaler));
    return now.toString();
  }

  /** The saved prices in words, and as they would be saved again. */
  public static String review(String json) throws IOException {
    Map<String, Series> saved = MAPPER.readValue(json, new TypeReference<Map<String, Series>>() {});
    return saved + " " + MAPPER.writeValueAsString(saved);
  }

  public static Listing listing(String book, Wholesaler wholesaler) {
    Rating rating = new Rating(Async.invoke(wholesaler.stars(book)));
    return new Listing(Async.invoke(wholesaler.author(book)), rating);
  }

  private static long priceNow(String book, Wholesaler wholesaler) {
    return wholesaler.price(book);
  }

  public record Listing(String author, Rating rating) {}

  public static final class Rating {
    private final byte stars;

    @JsonCreator
    Rating(@JsonProperty("stars") byte stars) {
      this.stars = stars;
    }

    public byte getStars() {
      return stars;
    }

    @Override
    public String toString() {
      return "*".repeat(stars);
    }
  }

  private static final class Series {
    private List<Sample> samples;

    @Override
    public String toString() {
      return "seen " + samples;
    }
  }

  private static final class Sample {
    private long cents;

    @Override
    public String toString() {
      return "at " + cents;
    }
  }
}
