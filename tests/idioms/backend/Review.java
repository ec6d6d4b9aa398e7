package backend;

public record Review(long productId, int stars) {}
