"""The analysis commands, a module for each technique."""
