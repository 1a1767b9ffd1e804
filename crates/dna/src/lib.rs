//! Internal to abwt: the DNA alphabet, 2-bit packed sequences and the choice of CPU features.

#[cfg(target_endian = "big")]
compile_error!("abwt reads packed sequences and saved files in place, as little-endian words");

mod alphabet;
mod cpu;
mod pack;
mod packed;
mod pattern;
mod patterns;
mod pipelined;
mod word;

pub use alphabet::{LETTERS, UNKNOWN, code, complement, normalize};
pub use cpu::{Cpu, prefetch};
pub use packed::{Packed, PackedBuf, WINDOW};
pub use pattern::Pattern;
pub use patterns::Patterns;
pub use pipelined::{BURST, pipelined, pipelined_retain};
pub use word::{BASES_PER_WORD, differing, low_bases, reverse_bases};
