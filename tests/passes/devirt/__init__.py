"""Tests of `proxyc devirt`."""
