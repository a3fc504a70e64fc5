"""Checks what a release must keep."""
