package shop.archive;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import dev.proxyc.Async;
import java.util.List;
import shop.catalog.Wholesaler;

/** Gson meets {@code Wish} only in a type token, and {@code Limit} only as the type of a field. */
public final class Wishlist {
  private Wishlist() {}

  public static String suggest(String book, Wholesaler wholesaler) {
    Wish wish = new Wish();
    wish.book = book;
    wish.stars = Async.invoke(wholesaler.stars(book));
    wish.limit = new Limit();
    wish.limit.cents = Async.invoke(wholesaler.price(book));
    return wish.toString();
  }

  /** The saved wishes in words, and as they would be saved again. */
  public static String review(String json) {
    List<Wish> wishes = new Gson().fromJson(json, new TypeToken<List<Wish>>() {}.getType());
    return wishes + " " + new Gson().toJson(wishes);
  }

  private static final class Wish {
    private String book;
    private byte stars;
    private Limit limit;

    @Override
    public String toString() {
      return book + " with " + stars + " stars under " + limit.cents;
    }
  }

  private static final class Limit {
    private int cents;
  }
}
