"""Classes that other tools have written or will subclass."""

import pytest

from harness import fetch, run
from harness.frameworks import HIBERNATE, SPRING
from harness.paths import join_paths

pytestmark = pytest.mark.one_jdk

ACCOUNT = """
    import dev.proxyc.Lazy;
    public class Account {
      public String pass(String value) { return value; }
      static String use(Account account) { return account.pass(Lazy.invoke(" a ".trim())); }
    }
"""


def test_jacoco_probes_and_their_dynamic_constants_are_kept(workspace):
    main = """
        public class Main {
          public static void main(String[] args) {
            System.out.println(Account.use(new Account()));
          }
        }"""
    cli, agent = fetch("jacoco-cli", "org.jacoco:org.jacoco.agent:0.8.16:runtime")
    covered = workspace.folder / "covered"
    jar = workspace.compile(ACCOUNT, main)
    run(workspace.jdk.tool("java"), "-jar", cli, "instrument", jar, "--dest", covered).check()
    workspace.libraries.append(agent)

    rewrite = workspace.rewrite(covered / jar.name, "--pspec", "stress.json")

    assert rewrite.summary["twins"] > 0
    assert workspace.java(rewrite.output).lines == ["a"]
    assert (workspace.folder / "jacoco.exec").stat().st_size > 0


def test_what_lombok_generates_works(workspace):
    (lombok,) = fetch("lombok")
    source = workspace.write(
        "Main.java",
        """
        import dev.proxyc.Lazy;
        import lombok.*;
        public class Main {
          @Value @Builder static class Order { @NonNull String item; int count; }
          @Getter(lazy = true) private final String label = make("label");
          @SneakyThrows @Synchronized static String make(String name) {
            @Cleanup java.io.Reader reader = Lazy.invoke(new java.io.StringReader(name));
            return name + (char) reader.read();
          }
          public static void main(String[] args) {
            Order order = Order.builder().item(Lazy.invoke(make("tea"))).count(2).build();
            boolean isSame = order.equals(new Order("teat", 2));
            System.out.println(order + " " + isSame + new Main().getLabel());
          }
        }""",
    )
    classes = workspace.folder / "classes"
    path = join_paths([lombok, workspace.proxyc.runtime])
    run(
        *workspace.compiler.command,
        "-proc:full" if workspace.jdk.feature > 20 else "-g",
        "-cp",
        path,
        "-d",
        classes,
        source,
    ).check()

    for pspec in ("async.json", "stress.json"):
        output = workspace.rewrite(classes, pspec=pspec).output
        assert workspace.java(output).lines == ["Main.Order(item=teat, count=2) truelabell"]


SUBCLASSES = {
    "spring": (
        SPRING,
        """
        var factory = new org.springframework.aop.framework.ProxyFactory(new Account());
        factory.addAdvice((org.aopalliance.intercept.MethodInterceptor) call -> {
          note(call.getMethod(), call.getArguments());
          return call.proceed();
        });
        Account proxy = (Account) factory.getProxy();""",
    ),
    "hibernate": (
        HIBERNATE,
        """
        Class<?>[] interfaces = {org.hibernate.proxy.HibernateProxy.class};
        Class<?> type = new org.hibernate.bytecode.internal.bytebuddy.BytecodeProviderImpl()
            .getByteBuddyProxyHelper().buildProxy(Account.class, interfaces);
        Account proxy = (Account) type.getConstructor().newInstance();
        var settings = (org.hibernate.proxy.ProxyConfiguration) proxy;
        settings.$$_hibernate_set_interceptor((self, method, operands) -> {
          note(method, operands);
          return method.invoke(new Account(), operands);
        });""",
    ),
}


@pytest.mark.parametrize("framework", SUBCLASSES)
def test_a_generated_subclass_sees_each_call_once_with_real_values(workspace, framework):
    jars, make_proxy = SUBCLASSES[framework]
    rewrite = workspace.rewrite(workspace.compile(ACCOUNT))
    workspace.libraries += [rewrite.output, *fetch(*jars)]
    driver = workspace.compile(
        f"""
        public class Main {{
          static void note(java.lang.reflect.Method method, Object[] operands) {{
            System.out.println(method.getName() + " " + operands[0].getClass().getSimpleName());
          }}
          public static void main(String[] args) throws Exception {{
            {make_proxy}
            System.out.println(Account.use(proxy));
          }}
        }}""",
        jar="driver.jar",
    )

    assert rewrite.summary["twins"] > 0
    assert workspace.java(driver).lines == ["pass String", "a"]
