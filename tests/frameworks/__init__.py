"""One application under the frameworks and tools that its users would run it with."""
