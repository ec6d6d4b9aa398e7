"""End-to-end tests of the command line, of archives, and of awkward class files."""
