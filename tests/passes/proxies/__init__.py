"""End-to-end tests of the arrays and containers that hold proxies."""
