package com.acme;

/** An annotation on which nothing acts. */
public @interface Note {}
