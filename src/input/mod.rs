//! Bytes to text, for banks and submissions alike.

mod decode;

pub(crate) use decode::{Decoded, decode};
