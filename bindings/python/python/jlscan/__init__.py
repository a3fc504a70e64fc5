"""A fast, exact Java lexer: tokens, symbols and records, of one source or as Arrow batches."""

from jlscan._native import VERSION
from jlscan._records import analyze, scan
from jlscan._scans import ScanWarning
from jlscan._symbols import Symbol, scan_symbols, symbols
from jlscan._token_methods import Token
from jlscan._tokens import scan_tokens, tokenize

__all__ = [
    "ScanWarning",
    "Symbol",
    "Token",
    "analyze",
    "scan",
    "scan_symbols",
    "scan_tokens",
    "symbols",
    "tokenize",
]
__version__ = VERSION
