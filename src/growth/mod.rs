//! Orders of growth in several variables: the mathematics alone.
