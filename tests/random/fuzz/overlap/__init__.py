"""Random programs whose marked calls overlap, and their comparison under several windows."""
