package shop.catalog;

import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Service;

/** Each method keeps its pending answers in another kind of place. */
@Service
public class Catalog {
  private final Wholesaler wholesaler;

  public Catalog(Wholesaler wholesaler) {
    this.wholesaler = wholesaler;
  }

  public int total(List<String> books) {
    List<Integer> prices = new ArrayList<>();
    for (String book : books) {
      prices.add(Async.invoke(wholesaler.price(book)));
    }
    int total = 0;
    for (int price : prices) {
      total += price;
    }
    return total;
  }

  public Map<String, String> authors(List<String> books) {
    Map<String, String> authors = new LinkedHashMap<>();
    for (String book : books) {
      authors.put(book, Async.invoke(wholesaler.author(book)));
    }
    return authors;
  }

  public String shelf(List<String> books) {
    boolean[] inStock = new boolean[books.size()];
    byte[] stars = new byte[books.size()];
    for (int i = 0; i < books.size(); i++) {
      inStock[i] = Async.invoke(wholesaler.hasInStock(books.get(i)));
      stars[i] = Async.invoke(wholesaler.stars(books.get(i)));
    }
    return Arrays.toString(inStock) + " " + Arrays.toString(stars);
  }

  public int saving(String book, String other) {
    return difference(ask(book), ask(other));
  }

  public int bundle(String book, String other, boolean isGift) {
    Wrapping wrapping = isGift ? new GiftWrapping() : new Wrapping();
    int first = wrapping.charged(ask(book));
    int second = wrapping.charged(ask(other));
    return first + second;
  }

  public String dearest(List<String> books) {
    Offer offers = null;
    for (String book : books) {
      Offer offer = new Offer();
      offer.book = book;
      offer.cents = Async.invoke(wholesaler.price(book));
      offer.next = offers;
      offers = offer;
    }
    if (offers == null) {
      return "none";
    }
    Offer dearest = offers;
    for (Offer offer = offers.next; offer != null; offer = offer.next) {
      if (offer.cents > dearest.cents) {
        dearest = offer;
      }
    }
    return dearest.book;
  }

  public String quote(String book) {
    try {
      return book + " costs " + Async.invoke(wholesaler.price(book));
    } catch (IllegalArgumentException e) {
      return e.getMessage();
    }
  }

  private int ask(String book) {
    return Async.invoke(wholesaler.price(book));
  }

  private static int difference(int first, int second) {
    if (first < second) {
      return second - first;
    }
    return first - second;
  }

  private static class Wrapping {
    int charged(int cents) {
      return cents;
    }
  }

  private static final class GiftWrapping extends Wrapping {
    @Override
    int charged(int cents) {
      return Async.invoke(Math.addExact(cents, 150));
    }
  }

  private static final class Offer {
    private String book;
    private int cents;
    private Offer next;
  }
}
