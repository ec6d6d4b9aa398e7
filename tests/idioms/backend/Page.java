package backend;

import java.util.List;

public record Page(List<Product> content, boolean hasNext) {}
