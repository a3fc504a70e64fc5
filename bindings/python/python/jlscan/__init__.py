"""A fast, exact Java lexer: tokens, symbols, references and records, also as Arrow batches."""

from jlscan._native import VERSION
from jlscan._records import analyze, scan
from jlscan._refs import Reference, refs, scan_refs
from jlscan._scans import ScanWarning
from jlscan._symbols import Symbol, declarations, scan_symbols, symbols
from jlscan._token_methods import Token
from jlscan._tokens import scan_tokens, tokenize

__all__ = [
    "Reference",
    "ScanWarning",
    "Symbol",
    "Token",
    "analyze",
    "declarations",
    "refs",
    "scan",
    "scan_refs",
    "scan_symbols",
    "scan_tokens",
    "symbols",
    "tokenize",
]
__version__ = VERSION
