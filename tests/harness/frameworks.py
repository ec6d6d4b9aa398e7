"""The jars that a program on Spring, Hibernate and H2 needs, by their names for scripts/fetch."""

SPRING = [
    "commons-logging",
    "jspecify",
    "micrometer-commons",
    "micrometer-observation",
    "spring-aop",
    "spring-beans",
    "spring-context",
    "spring-core",
    "spring-expression",
    "spring-jdbc",
    "spring-orm",
    "spring-tx",
]
HIBERNATE = [
    "antlr4-runtime",
    "byte-buddy",
    "classmate",
    "h2",
    "hibernate-core",
    "hibernate-models",
    "istack-commons-runtime",
    "jakarta-activation",
    "jakarta-inject",
    "jakarta-persistence",
    "jakarta-transaction",
    "jakarta-xml-bind",
    "jaxb-core",
    "jaxb-runtime",
    "jboss-logging",
    "txw2",
]
SPRING_DATA = ["spring-data-commons", "spring-data-jpa"]
