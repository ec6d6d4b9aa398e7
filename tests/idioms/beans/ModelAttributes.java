package beans;

import backend.Catalog;
import backend.Customers;
import backend.Reviews;
import dev.proxyc.Async;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;

@Controller
public class ModelAttributes {
  private final Customers customers;
  private final Catalog catalog;
  private final Reviews reviews;

  public ModelAttributes(Customers customers, Catalog catalog, Reviews reviews) {
    this.customers = customers;
    this.catalog = catalog;
    this.reviews = reviews;
  }

  public String run(long customerId, Model model) {
    model.addAttribute("title", "Your account");
    model.addAttribute("customer", Async.invoke(customers.get(customerId)));
    model.addAttribute("featured", Async.invoke(catalog.page(1)).content());
    model.addAttribute("reviews", Async.invoke(reviews.forProduct(1)));
    return "account/home";
  }
}
