//! One line of output, before it has a format.

/// The bits of SAM's FLAG field.
pub mod flag {
    /// The read has a mate.
    pub const PAIRED: u16 = 0x1;
    /// The mates form a concordant pair.
    pub const PROPER: u16 = 0x2;
    /// The read has no reported hit.
    pub const UNMAPPED: u16 = 0x4;
    /// The mate has no reported hit.
    pub const MATE_UNMAPPED: u16 = 0x8;
    /// The hit is on the reverse strand.
    pub const REVERSE: u16 = 0x10;
    /// The mate's hit is on the reverse strand.
    pub const MATE_REVERSE: u16 = 0x20;
    /// The read is mate 1.
    pub const FIRST: u16 = 0x40;
    /// The read is mate 2.
    pub const LAST: u16 = 0x80;
    /// The hit is not the read's primary one.
    pub const SECONDARY: u16 = 0x100;
}

/// A position in the reference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// An index into [`Header::contigs`](crate::Header::contigs).
    pub contig: u32,
    /// The leftmost base, from 0.
    pub position: u32,
}

/// A base where the read and the reference differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mismatch {
    /// Counted from the hit's leftmost reference base.
    pub offset: u32,
    /// The reference base on the forward strand, in ASCII.
    pub reference: u8,
}

/// One hit of a read, or a read without a hit.
#[derive(Clone, Copy, Debug, Default)]
pub struct Record<'a> {
    /// A valid QNAME, as [`Read::name`](crate::Read::name) is.
    pub name: &'a [u8],
    /// The bases as they were read. The encoder turns those of a reverse hit.
    pub seq: &'a [u8],
    /// The qualities as they were read, one for each base.
    pub qual: Option<&'a [u8]>,
    /// Bits from [`flag`].
    pub flags: u16,
    /// Where the hit is. An unmapped mate may carry its mate's place.
    pub place: Option<Place>,
    /// MAPQ.
    pub mapq: u8,
    /// In ascending order. They give NM and MD.
    pub mismatches: &'a [Mismatch],
    /// NH.
    pub hits: u64,
    /// The other hits with as many mismatches: column 7 of Bowtie's format.
    pub ties: u64,
    /// Where the mate is.
    pub mate: Option<Place>,
    /// TLEN.
    pub template_len: i64,
}

impl Record<'_> {
    #[inline(always)]
    pub(super) fn is_mapped(&self) -> bool {
        self.flags & flag::UNMAPPED == 0
    }

    #[inline(always)]
    pub(super) fn is_reversed(&self) -> bool {
        self.flags & (flag::UNMAPPED | flag::REVERSE) == flag::REVERSE
    }
}
