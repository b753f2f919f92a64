"""The commands, a module for each technique or tool."""
