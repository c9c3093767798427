//! The practice page.
