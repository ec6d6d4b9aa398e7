"""The tests of `proxyc check`, and its run on real jars."""
