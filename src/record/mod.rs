//! One record a file, for search engines and data sets.
