package pages;

import java.math.BigDecimal;
import java.util.List;
import remote.Shop.Customer;
import remote.Shop.Product;
import remote.Shop.Review;

/** What the idioms assemble. */
public final class Views {
  private Views() {}

  public record Row(long id, Product product) {}

  public record Line(long productId, int stock, BigDecimal price, List<Review> reviews) {}

  public record OrderPage(Customer customer, List<Line> lines) {}

  /** With the builder that Lombok would generate. */
  public record Card(Product product, BigDecimal price, int stock) {
    static Builder builder() {
      return new Builder();
    }

    static final class Builder {
      private Product product;
      private BigDecimal price;
      private int stock;

      Builder product(Product product) {
        this.product = product;
        return this;
      }

      Builder price(BigDecimal price) {
        this.price = price;
        return this;
      }

      Builder stock(int stock) {
        this.stock = stock;
        return this;
      }

      Card build() {
        return new Card(product, price, stock);
      }
    }
  }

  public static final class Details {
    private Product product;
    private BigDecimal price;
    private List<Review> reviews;

    public void setProduct(Product product) {
      this.product = product;
    }

    public void setPrice(BigDecimal price) {
      this.price = price;
    }

    public void setReviews(List<Review> reviews) {
      this.reviews = reviews;
    }

    @Override
    public String toString() {
      return product + " " + price + " " + reviews;
    }
  }
}
