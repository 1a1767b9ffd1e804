//! The header of SAM and BAM.

use std::str::FromStr;

use super::Place;
use crate::Error;

/// What an output says before its records.
#[derive(Clone, Debug, Default)]
pub struct Header {
    /// The name and length of each contig.
    pub contigs: Vec<(String, u64)>,
    /// The group that all reads belong to.
    pub read_group: Option<ReadGroup>,
    /// For `@PG`. Any text is safe here.
    pub command_line: String,
}

impl Header {
    #[inline(always)]
    pub(super) fn contig_name(&self, place: Place) -> &[u8] {
        self.contigs[place.contig as usize].0.as_bytes()
    }

    pub(super) fn text(&self) -> String {
        let mut text = String::from("@HD\tVN:1.6\tSO:unsorted\tGO:query\n");
        for (name, len) in &self.contigs {
            text.extend(["@SQ\tSN:", name, "\tLN:", &len.to_string(), "\n"]);
        }
        if let Some(group) = &self.read_group {
            text.extend([&group.line, "\n"]);
        }
        text.push_str(concat!(
            "@PG\tID:abwt\tPN:abwt\tVN:",
            env!("CARGO_PKG_VERSION")
        ));
        if !self.command_line.is_empty() {
            text.push_str("\tCL:");
            text.extend(
                self.command_line
                    .chars()
                    .map(|c| if c.is_control() { ' ' } else { c }),
            );
        }
        text + "\n"
    }
}

/// An `@RG` line, parsed from text in which `\t` may stand for a tab.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadGroup {
    line: String,
    pub(super) id: String,
}

impl FromStr for ReadGroup {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let refuse = |cause: &str| {
            let example = r"'@RG\tID:run1\tSM:sample1'";
            Error::new(
                "read group",
                format_args!("{cause}; write it like {example}"),
            )
        };
        let line = text.replace(r"\t", "\t");
        let fields = line
            .strip_prefix("@RG\t")
            .ok_or_else(|| refuse("it must start with @RG"))?;
        let mut seen: Vec<(&str, &str)> = Vec::new();
        for field in fields.split('\t') {
            let (tag, value) = field.split_once(':').unwrap_or_default();
            let is_tag = matches!(tag.as_bytes(), [a, b] if a.is_ascii_alphabetic() && b.is_ascii_alphanumeric());
            if !is_tag || value.is_empty() {
                return Err(refuse(&format!("'{field}' is not TAG:VALUE")));
            }
            // SAM allows text beyond ASCII only in a description.
            if value.contains(|c: char| c.is_control() || (!c.is_ascii() && tag != "DS")) {
                return Err(refuse(&format!("{tag} holds a character that SAM forbids")));
            }
            if seen.iter().any(|&(earlier, _)| earlier == tag) {
                return Err(refuse(&format!("{tag} is given twice")));
            }
            seen.push((tag, value));
        }
        let id = seen.iter().find(|&&(tag, _)| tag == "ID");
        let id = id.ok_or_else(|| refuse("it has no ID"))?.1.into();
        Ok(Self { line, id })
    }
}
