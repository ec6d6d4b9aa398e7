package shop;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import shop.shipping.Courier;
import shop.shipping.Dispatch;
import shop.shipping.Post;

/** A bookshop that asks its wholesaler about all the books of an order at once. */
@SpringBootApplication
@Import(Dispatch.class)
public class ShopApplication {
  @Bean
  Courier courier() {
    return new Post();
  }
}
