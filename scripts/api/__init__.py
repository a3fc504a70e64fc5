"""Lists the public API of the library and of the Python package, a promise a line."""
