package pages;

import dev.proxyc.Async;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import pages.Views.Card;
import pages.Views.Details;
import pages.Views.Line;
import pages.Views.OrderPage;
import pages.Views.Row;
import remote.Shop;
import remote.Shop.Customer;
import remote.Shop.Product;
import remote.Shop.Review;

/** The idioms as serial code with markers. */
public final class Marked {
  private final Shop shop;

  public Marked(Shop shop) {
    this.shop = shop;
  }

  public List<Product> streamToList(List<Long> ids) {
    return ids.stream().map(id -> Async.invoke(shop.product(id))).toList();
  }

  public List<Row> streamOfRecords(List<Long> ids) {
    return ids.stream().map(id -> new Row(id, Async.invoke(shop.product(id)))).toList();
  }

  public Map<Long, BigDecimal> streamToMap(List<Long> ids) {
    return ids.stream().collect(Collectors.toMap(id -> id, id -> Async.invoke(shop.price(id))));
  }

  public List<Row> loopOfRecords(List<Long> ids) {
    List<Row> rows = new ArrayList<>();
    for (long id : ids) {
      rows.add(new Row(id, Async.invoke(shop.product(id))));
    }
    return rows;
  }

  public Card builder(List<Long> ids) {
    long id = ids.get(0);
    return Card.builder()
        .product(Async.invoke(shop.product(id)))
        .price(Async.invoke(shop.price(id)))
        .stock(Async.invoke(shop.stock(id)))
        .build();
  }

  public Details setters(List<Long> ids) {
    long id = ids.get(0);
    Details details = new Details();
    details.setProduct(Async.invoke(shop.product(id)));
    details.setPrice(Async.invoke(shop.price(id)));
    details.setReviews(Async.invoke(shop.reviews(id)));
    return details;
  }

  public Set<Product> setAdd(List<Long> ids) {
    Set<Product> products = new HashSet<>();
    for (long id : ids) {
      products.add(Async.invoke(shop.product(id)));
    }
    return products;
  }

  public int sumInLoop(List<Long> ids) {
    int total = 0;
    for (long id : ids) {
      total += Async.invoke(shop.stock(id));
    }
    return total;
  }

  public List<Product> dependentCalls(List<Long> ids) {
    List<Product> offers = new ArrayList<>();
    for (long id : ids) {
      Customer customer = Async.invoke(shop.customer(id));
      offers.add(Async.invoke(shop.recommendFor(customer)));
    }
    return offers;
  }

  public OrderPage orderPage(List<Long> ids) {
    List<Long> productIds = ids.subList(1, 4);
    Customer customer = Async.invoke(shop.customer(ids.get(0)));
    List<Line> lines = productIds.stream().map(this::line).toList();
    return new OrderPage(customer, lines);
  }

  private Line line(long productId) {
    int stock = Async.invoke(shop.stock(productId));
    BigDecimal price = Async.invoke(shop.price(productId));
    List<Review> reviews = Async.invoke(shop.reviews(productId));
    return new Line(productId, stock, price, reviews);
  }
}
