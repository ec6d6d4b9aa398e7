"""Random programs that prefetch or batch pure calls, and their comparison with the serial ones."""
