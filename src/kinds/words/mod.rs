//! Borders, periods and other properties of words, with what the later topics share of them.

pub(super) mod drawing;
pub(super) mod earlier;
pub(super) mod layout;
mod prefix_set;
pub(super) mod tables;

pub(super) mod borders;
mod overlap;
mod periods;
mod primitive_root;
mod rotation;
mod square_prefixes;

use super::{Kind, Topic};

pub(super) static TOPIC: Topic = Topic { name: "Words", kinds: KINDS };

static KINDS: &[&Kind] = &[
    &borders::KIND,
    &periods::KIND,
    &primitive_root::KIND,
    &rotation::KIND,
    &square_prefixes::KIND,
    &overlap::KIND,
];
