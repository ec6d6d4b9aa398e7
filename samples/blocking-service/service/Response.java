package service;

/** The price of an item. */
public record Response(String item, int cents) {}
