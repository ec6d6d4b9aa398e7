package drivers;

import static drivers.Steps.show;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.management.Attribute;
import javax.management.JMException;
import javax.management.JMX;
import javax.management.MBeanFeatureInfo;
import javax.management.MBeanInfo;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import shop.admin.Sales;
import shop.admin.SalesMXBean;
import shop.admin.Stock;

public final class UnderJmx {
  private UnderJmx() {}

  public static void main(String[] args) throws JMException {
    MBeanServer server = MBeanServerFactory.newMBeanServer();
    standardBean(server, new ObjectName("books:type=Stock"));
    openBean(server, new ObjectName("books:type=Sales"));
  }

  private static void standardBean(MBeanServer server, ObjectName name) {
    FakeWholesaler wholesaler = new FakeWholesaler();
    Stock stock = Stock.of("Emma", wholesaler);
    show("worth", () -> stock.worthOf("Emma", wholesaler));
    show("MBean", () -> register(server, stock, name));
    show("attribute", () -> server.getAttribute(name, "Copies"));
    show(
        "operation",
        () -> {
          server.setAttribute(name, new Attribute("Copies", 10));
          return server.invoke(name, "worth", new Object[] {25}, new String[] {"int"});
        });
  }

  private static void openBean(MBeanServer server, ObjectName name) {
    FakeWholesaler wholesaler = new FakeWholesaler();
    Sales sales = new Sales();
    wholesaler.showOverlapping("sale", 2, () -> sales.note("Beloved", wholesaler));
    show("MXBean", () -> register(server, sales, name));
    show("open array", () -> Arrays.toString((Integer[]) server.getAttribute(name, "Prices")));
    show("composite", () -> client(server, name).getBestseller().getAuthor());
    show("operation", () -> client(server, name).headline("Eliot"));
  }

  private static SalesMXBean client(MBeanServer server, ObjectName name) {
    return JMX.newMXBeanProxy(server, name, SalesMXBean.class);
  }

  /** Returns what a console would show of the bean. */
  private static String register(MBeanServer server, Object bean, ObjectName name)
      throws JMException {
    server.registerMBean(bean, name);
    MBeanInfo info = server.getMBeanInfo(name);
    return "%d constructor, %s, %s"
        .formatted(
            info.getConstructors().length,
            names(info.getAttributes()),
            names(info.getOperations()));
  }

  private static List<String> names(MBeanFeatureInfo[] features) {
    return Stream.of(features).map(MBeanFeatureInfo::getName).sorted().toList();
  }
}
