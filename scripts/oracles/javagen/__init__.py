"""Seeded random Java 25 programs that are valid, yet hard to lex without parsing."""
