package support;

/** What {@link Remote} gives: a library's class, whose getters proxyc has to read from its jar. */
public record Item(int id, String name, int price) {}
