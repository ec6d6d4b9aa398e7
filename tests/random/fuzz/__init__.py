"""Random Java programs, and their comparison before and after rewriting."""
