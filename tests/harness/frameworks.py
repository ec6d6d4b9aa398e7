"""The jars that frameworks and tools need, by their names for scripts/fetch."""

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
SPRING_BOOT = [*SPRING, "aspectj-weaver", "jakarta-annotation", "spring-boot", "spring-boot-auto"]
GSON = ["error-prone", "gson"]
JACKSON = ["jackson-annotations", "jackson-core", "jackson-databind"]
MOCKITO = ["byte-buddy", "byte-buddy-agent", "mockito", "objenesis"]
PROGUARD = [
    "gson",
    "json",
    "log4j-api",
    "log4j-core",
    "proguard",
    "proguard-core",
    "proguard-kotlin",
    "proguard-metadata",
]
