"""End-to-end cases, each one Java file that states what is expected of it."""
