"""Compares jlscan with Java compilers."""
