package pages;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import pages.Views.Card;
import pages.Views.Details;
import pages.Views.Line;
import pages.Views.OrderPage;
import pages.Views.Row;
import remote.Shop;
import remote.Shop.Product;

/** The idioms of {@link Marked}, with every call started before the first wait. */
public final class ByHand {
  private final Shop shop;
  private final Executor executor;

  public ByHand(Shop shop, Executor executor) {
    this.shop = shop;
    this.executor = executor;
  }

  public List<Product> streamToList(List<Long> ids) {
    return joinAll(ids.stream().map(id -> start(() -> shop.product(id))).toList());
  }

  public List<Row> streamOfRecords(List<Long> ids) {
    return joinAll(ids.stream().map(id -> start(() -> new Row(id, shop.product(id)))).toList());
  }

  public Map<Long, BigDecimal> streamToMap(List<Long> ids) {
    var prices =
        ids.stream().collect(Collectors.toMap(id -> id, id -> start(() -> shop.price(id))));
    return ids.stream().collect(Collectors.toMap(id -> id, id -> prices.get(id).join()));
  }

  public List<Row> loopOfRecords(List<Long> ids) {
    List<CompletableFuture<Row>> rows = new ArrayList<>();
    for (long id : ids) {
      rows.add(start(() -> new Row(id, shop.product(id))));
    }
    return joinAll(rows);
  }

  public Card builder(List<Long> ids) {
    long id = ids.get(0);
    var product = start(() -> shop.product(id));
    var price = start(() -> shop.price(id));
    var stock = start(() -> shop.stock(id));
    return Card.builder().product(product.join()).price(price.join()).stock(stock.join()).build();
  }

  public Details setters(List<Long> ids) {
    long id = ids.get(0);
    var product = start(() -> shop.product(id));
    var price = start(() -> shop.price(id));
    var reviews = start(() -> shop.reviews(id));
    Details details = new Details();
    details.setProduct(product.join());
    details.setPrice(price.join());
    details.setReviews(reviews.join());
    return details;
  }

  public Set<Product> setAdd(List<Long> ids) {
    Set<Product> products = new HashSet<>();
    for (var product : ids.stream().map(id -> start(() -> shop.product(id))).toList()) {
      products.add(product.join());
    }
    return products;
  }

  public int sumInLoop(List<Long> ids) {
    int total = 0;
    for (var stock : ids.stream().map(id -> start(() -> shop.stock(id))).toList()) {
      total += stock.join();
    }
    return total;
  }

  public List<Product> dependentCalls(List<Long> ids) {
    List<CompletableFuture<Product>> offers = new ArrayList<>();
    for (long id : ids) {
      offers.add(start(() -> shop.customer(id)).thenApplyAsync(shop::recommendFor, executor));
    }
    return joinAll(offers);
  }

  public OrderPage orderPage(List<Long> ids) {
    List<Long> productIds = ids.subList(1, 4);
    var customer = start(() -> shop.customer(ids.get(0)));
    var lines = productIds.stream().map(this::line).toList();
    return new OrderPage(customer.join(), joinAll(lines));
  }

  private CompletableFuture<Line> line(long productId) {
    var stock = start(() -> shop.stock(productId));
    var price = start(() -> shop.price(productId));
    var reviews = start(() -> shop.reviews(productId));
    return CompletableFuture.allOf(stock, price, reviews)
        .thenApply(done -> new Line(productId, stock.join(), price.join(), reviews.join()));
  }

  private <T> CompletableFuture<T> start(Supplier<T> call) {
    return CompletableFuture.supplyAsync(call, executor);
  }

  private static <T> List<T> joinAll(List<CompletableFuture<T>> futures) {
    return futures.stream().map(CompletableFuture::join).toList();
  }
}
