//! Lexes whole trees in parallel.
