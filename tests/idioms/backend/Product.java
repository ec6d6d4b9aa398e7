package backend;

public record Product(long id, String name, String category, int grams, boolean active) {}
