"""Measures jlscan beside other programs."""
