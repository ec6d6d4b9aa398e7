"""Mocks and spies intercept each call once, on the calling thread, and see real values."""

import pytest

from harness import fetch

SERVICE = """
    import dev.proxyc.Lazy;
    public class Service {
      public String pass(String value) { return value; }
      public final String fixed(String value) { return value; }
      public static String use(Service service) {
        return service.pass(Lazy.invoke(" a ".trim())) + service.fixed(Lazy.invoke(" b ".trim()));
      }
    }
"""
TEST = """
    import static org.mockito.Mockito.*;
    public class Main {
      public static void main(String[] args) {
        Service mock = mock(Service.class, withSettings().mockMaker(args[0]));
        when(mock.pass("a")).thenReturn("mocked ");
        Service spy = mock(Service.class, withSettings().mockMaker(args[0])
            .spiedInstance(new Service()).defaultAnswer(CALLS_REAL_METHODS));
        System.out.println(Service.use(mock) + " " + Service.use(spy));
        System.out.println(mockingDetails(spy).getInvocations());
      }
    }
"""


@pytest.mark.one_jdk
@pytest.mark.parametrize("maker", ["mock-maker-subclass", "mock-maker-inline"])
def test_mockito(workspace, maker):
    jar = workspace.compile(SERVICE)
    rewrite = workspace.rewrite(jar)
    mockito, agent, *others = fetch("mockito", "byte-buddy-agent", "byte-buddy", "objenesis")
    libraries = [mockito, agent, *others, *workspace.class_path]
    test = workspace.compiler.compile(
        [workspace.write("Main.java", TEST)], workspace.folder / "test.jar", [jar, *libraries]
    )

    def run_test(subject):
        class_path = [subject, test, *libraries]
        options = [f"-javaagent:{agent}"]
        return workspace.jdk.java("Main", maker, class_path=class_path, options=options).check()

    assert rewrite.summary["twins"] >= 2
    assert run_test(rewrite.output).lines == run_test(jar).lines


SHOP = """
    import dev.proxyc.*;
    public class Shop {
      public interface Client {
        @Asynchronous String price(String sku);
        @Asynchronous void log(String line);
        int stock(String sku);
      }
      public static class Till {
        public String total(String sku) { return "real " + sku; }
        public static String rate() { return "real rate"; }
      }
      static String describe() { return Till.rate() + ", " + new Till().total("new"); }
      public static String quote() { return Async.invoke(describe()); }
      public static String lazyRate() { return Lazy.invoke(Till.rate()); }
    }
"""
SHOP_TEST = """
    import static org.mockito.Mockito.*;
    import dev.proxyc.*;
    import java.util.concurrent.Executor;
    import java.util.function.Function;
    public class Main {
      static <T> T same(T value) { return value; }

      static void onMocks(String maker) {
        Shop.Client client = mock(Shop.Client.class, withSettings().mockMaker(maker));
        Executor never = task -> {};
        when(client.price(anyString())).thenReturn("1");
        when(Async.invoke(never, client.stock(eq("a")))).thenReturn(2);
        when(Lazy.invoke(client.stock("b"))).thenThrow(new IllegalStateException("none"));
        doThrow(new IllegalStateException("full")).when(client).log("x");
        Function<String, String> reference = client::price;
        String sku = Lazy.invoke(same("a"));
        System.out.println(reference.apply("a") + Async.invoke(client.stock(sku)));
        try { Lazy.invoke(client.stock("b")); } catch (Exception e) { System.out.println(e); }
        try { client.log("x"); } catch (Exception e) { System.out.println(e); }
        verify(client).log("x");
        try { verify(client).price("z"); } catch (AssertionError e) { System.out.println("no"); }
        validateMockitoUsage();
      }

      static void onSpiesAndStatics() {
        Shop.Till spy = Async.invoke(same(spy(new Shop.Till())));
        Lazy.invoke(spy.total("a"));
        Async.invoke(verify(spy).total("a"));
        String rate;
        try (var statics = mockStatic(Shop.Till.class)) {
          statics.when(() -> Async.invoke(Shop.Till.rate())).thenReturn("mocked rate");
          System.out.println(Shop.quote());
          rate = Shop.lazyRate();
        }
        try (var made = mockConstruction(Shop.Till.class)) {
          System.out.println(rate + ", " + Shop.quote());
        }
      }

      public static void main(String[] args) {
        for (String maker : new String[] {"subclass", "proxy", "inline"}) {
          onMocks("mock-maker-" + maker);
        }
        onSpiesAndStatics();
        Thread runner = Async.invoke(Thread.currentThread());
        System.out.println(runner == Thread.currentThread() ? "serial" : "elsewhere");
      }
    }
"""


def test_a_marked_call_that_a_mock_may_get_runs_in_place(workspace):
    mockito, agent, *others = fetch("mockito", "byte-buddy-agent", "byte-buddy", "objenesis")
    workspace.libraries += [mockito, agent, *others]
    jar = workspace.compile(SHOP, SHOP_TEST)

    def run_test(subject):
        class_path = [subject, *workspace.class_path]
        options = [f"-javaagent:{agent}"]
        return workspace.jdk.java("Main", class_path=class_path, options=options).check().lines

    assert run_test(workspace.rewrite(jar).output) == [*run_test(jar)[:-1], "elsewhere"]
