"""Mocks and spies intercept each call to a class with twins once, and see real values."""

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
