//! Names the files that get passed by mistake.

use std::path::Path;

/// Enough for the header of a tar archive.
pub(super) const HEAD_LEN: u64 = 512;

const BOWTIE: &str = "this is a Bowtie index; build an abwt one with `abwt index REF.fa`";
const BWA: &str = "this is part of a BWA index; build an abwt one with `abwt index REF.fa`";

/// Why a file that starts with `head` cannot be sequence text, if that is evident.
pub(super) fn wrong_file(name: &str, head: &[u8]) -> Option<&'static str> {
    let binary = head.contains(&0);
    let has_header = matches!(head.trim_ascii_start(), [b'>' | b'@' | b';', ..]);
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    Some(match head {
        _ if binary && head.get(257..262) == Some(b"ustar") => {
            "this is a tar archive; unpack it first"
        }
        [b'A', b'B', b'W', b'T', ..] if binary => {
            "this is an abwt index or automaton, not FASTA or FASTQ; \
             are the arguments swapped, or is it compressed?"
        }
        [b'B', b'A', b'M', 1, ..] | [b'C', b'R', b'A', b'M', 1..=4, ..] => {
            "this is BAM or CRAM; convert it with `samtools fastq`"
        }
        _ if is_sam(head) => "this is SAM; convert it with `samtools fastq`",
        [b'P', b'K', 3, 4, ..] => "this is a zip archive or an Office file; unpack it first",
        [0x43, 0x27, 0x41, 0x1a, ..] => "this is a 2bit file; convert it with `twoBitToFa`",
        [b'<', ..] => "this is HTML or XML, perhaps from a failed download",
        [1, 0, 0, 0, ..] if !matches!(extension, "bwt" | "sa") => BOWTIE,
        _ if has_header && !binary => return None,
        _ if matches!(extension, "ebwt" | "ebwtl" | "bt2" | "bt2l") => BOWTIE,
        _ if matches!(extension, "amb" | "ann" | "bwt" | "pac" | "sa") => BWA,
        [b'>' | b'@', 0, _, 0, ..] | [0, b'>' | b'@', 0, ..] => {
            "this is UTF-32, or UTF-16 without a byte-order mark; save it as UTF-8"
        }
        _ if binary && !has_header => "this is binary data, not FASTA or FASTQ",
        _ => return None,
    })
}

fn is_sam(head: &[u8]) -> bool {
    let starts: [&[u8]; 4] = [b"@HD\tVN:", b"@SQ\tSN:", b"@RG\tID:", b"@PG\tID:"];
    starts.iter().any(|start| head.starts_with(start))
}

/// Bowtie and BWA take the common prefix of their index files, which need not be a file itself.
pub(super) fn index_prefix(path: &Path) -> Option<&'static str> {
    let exists = |suffix: &str| {
        let mut name = path.as_os_str().to_owned();
        name.push(suffix);
        Path::new(&name).exists()
    };
    if path.exists() {
        None
    } else if [".1.ebwt", ".1.ebwtl", ".1.bt2", ".1.bt2l"]
        .into_iter()
        .any(exists)
    {
        Some(BOWTIE)
    } else {
        exists(".bwt").then_some(BWA)
    }
}
