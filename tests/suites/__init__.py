"""Other projects' own tests, as a test of proxyc."""
