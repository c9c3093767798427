//! Languages given by patterns, and the pumping game on them: the mathematics alone.
