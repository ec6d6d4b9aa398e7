package service;

/** Asks for the price of an item. */
public record Request(String item) {}
