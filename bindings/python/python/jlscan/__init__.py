"""A fast, exact Java lexer: tokens of one source, and records of many as Arrow batches."""

from jlscan._native import VERSION
from jlscan._records import ScanWarning, analyze, scan
from jlscan._token_methods import Token
from jlscan._tokens import tokenize

__all__ = ["ScanWarning", "Token", "analyze", "scan", "tokenize"]
__version__ = VERSION
