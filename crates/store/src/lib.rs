//! Internal to abwt: the container of saved indexes and automata.
//!
//! A file is a header, numbered sections of raw little-endian arrays, a table of those sections,
//! one checksum for each 4 KiB block, and a footer; `docs/formats.md` gives the bytes. It is
//! written in one pass and used in place, and a block can be checked when it is first read.

mod array;
mod available;
mod checks;
mod error;
mod layout;
mod memory;
mod store;
mod writer;

pub use array::Array;
pub use available::available_memory;
pub use error::Error;
pub use layout::Kind;
pub use memory::Buffer;
pub use store::{Section, Store};
pub use writer::Writer;
