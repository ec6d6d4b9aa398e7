"""Fixtures for the tests of `proxyc check`."""

import pytest

from harness import fetch
from harness.frameworks import HIBERNATE, SPRING, SPRING_DATA


@pytest.fixture(scope="session")
def frameworks():
    return fetch(*SPRING, *HIBERNATE, *SPRING_DATA)


@pytest.fixture(scope="session")
def more_frameworks(frameworks):
    """With the other projects that the policies name."""
    spring = [
        "spring-boot-auto",
        "spring-retry",
        "spring-security-core",
        "spring-test",
        "spring-web",
    ]
    return frameworks + fetch("jakarta-annotation", *spring)


@pytest.fixture(scope="session")
def javax_frameworks():
    apis = ["javax-annotation", "javax-cache", "javax-inject", "javax-persistence"]
    return fetch("hibernate-5", "javax-transaction", *apis)


@pytest.fixture
def program():
    """A source whose only finding, on line 11, is three steps from its proxy."""
    return """
        package app;

        import java.lang.reflect.Proxy;

        public class Main {
          static Object make() {
            return Proxy.newProxyInstance(null, new Class<?>[] {Runnable.class}, (p, m, a) -> null);
          }

          static boolean same(Object left, Runnable right) {
            return left == right;
          }

          public static void main(String[] args) {
            same(make(), () -> {});
          }
        }
    """
