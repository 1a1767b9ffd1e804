//! The options of `abwt map`.

use std::num::{NonZeroU64, NonZeroUsize};
use std::path::PathBuf;

use abwt_mapper::pipeline::{Settings, Shard};
use abwt_mapper::{Fragments, MAX_MISMATCHES, Method, Options, Policy, Strands};
use abwt_seqio::{Format, ReadGroup, has_extension, is_gzip};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::value_parser;

use crate::threads::Threads;

const EXAMPLES: &str = "\
Examples:
  abwt map genome.abwt reads.fq > hits.sam                      Every exact hit
  abwt map genome.abwt reads.fq.gz -v 2 -o hits.bam             With up to 2 mismatches
  abwt map genome.abwt small.fq -v 1 -k 20 --strata             Up to 20 of the best hits
  abwt map genome.abwt reads.fq -v 2 -m 1 --strata              Only reads with one best hit
  abwt map genome.abwt r_1.fq r_2.fq -v 2 -X 600 -o pairs.bam   Pairs
  abwt map rrna.fa reads.fq -v 2 -k 1 --un clean.fq.gz -o /dev/null   Remove rRNA";

const FORMATS: &[(Format, &str, &str)] = &[
    (Format::Sam, "sam", "SAM"),
    (Format::Bam, "bam", "BAM"),
    (Format::Bowtie, "bowtie", "Bowtie 1's eight columns"),
];

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, args_override_self = true)]
pub struct Args {
    /// An index, or a FASTA file to index in memory
    pub reference: PathBuf,
    /// FASTA or FASTQ, plain or compressed, or a saved automaton; - is standard input
    pub reads: PathBuf,
    /// The second mates of READS
    pub mates: Option<PathBuf>,

    /// At most K mismatches in the whole read, up to 8
    #[arg(
        short = 'v',
        value_name = "K",
        default_value_t = 0,
        help_heading = "Hits"
    )]
    #[arg(value_parser = value_parser!(u8).range(..=i64::from(MAX_MISMATCHES)))]
    pub mismatches: u8,
    /// Do not search the forward strand
    #[arg(long, conflicts_with = "norc", help_heading = "Hits")]
    nofw: bool,
    /// Do not search the reverse strand
    #[arg(long, help_heading = "Hits")]
    norc: bool,
    /// Cut N bases from the start of each read
    #[arg(
        short = '5',
        long,
        value_name = "N",
        default_value_t = 0,
        help_heading = "Hits"
    )]
    trim5: usize,
    /// Cut N bases from the end of each read
    #[arg(
        short = '3',
        long,
        value_name = "N",
        default_value_t = 0,
        help_heading = "Hits"
    )]
    trim3: usize,

    /// Report all hits (the default)
    #[arg(short, long, conflicts_with = "limit", help_heading = "Reporting")]
    all: bool,
    /// Report at most N hits, fewest mismatches first
    #[arg(short = 'k', value_name = "N", value_parser = at_least_one::<NonZeroU64>, help_heading = "Reporting")]
    limit: Option<NonZeroU64>,
    /// Suppress a read that has more than N reportable hits
    #[arg(short = 'm', value_name = "N", value_parser = at_least_one::<NonZeroU64>, help_heading = "Reporting")]
    suppress_above: Option<NonZeroU64>,
    /// Keep only the hits with the fewest mismatches; applies before -m and -k
    #[arg(long, help_heading = "Reporting")]
    strata: bool,
    /// Best hits first (always in force)
    #[arg(long, help_heading = "Reporting")]
    best: bool,

    /// READS holds pairs, each second mate after its first
    #[arg(long, conflicts_with = "mates", help_heading = "Pairs")]
    pub interleaved: bool,
    /// The shortest fragment
    #[arg(
        short = 'I',
        long,
        value_name = "N",
        default_value_t = 0,
        help_heading = "Pairs"
    )]
    minins: u32,
    /// The longest fragment
    #[arg(
        short = 'X',
        long,
        value_name = "N",
        default_value_t = 1000,
        help_heading = "Pairs"
    )]
    maxins: u32,

    /// Write records here, as BAM for .bam and compressed for .gz [default: SAM on standard output]
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    pub output: Option<PathBuf>,
    /// The format, whatever the name
    #[arg(long, value_parser = one_of(FORMATS), help_heading = "Output")]
    format: Option<Format>,
    /// Write no record for an unmapped read
    #[arg(long, help_heading = "Output")]
    no_unal: bool,
    /// Copy the reads without a reported hit to FILE (.gz compresses; pairs get _1 and _2)
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub un: Option<PathBuf>,
    /// Copy the reads with a reported hit to FILE, likewise
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub al: Option<PathBuf>,
    /// The read group, such as '@RG\tID:run1\tSM:sample1'
    #[arg(short = 'R', long, value_name = "LINE", help_heading = "Output")]
    pub read_group: Option<ReadGroup>,
    /// Give every hit this MAPQ [default: 60 for the one best hit, 0 for any other]
    #[arg(long, value_name = "N", help_heading = "Output")]
    mapq: Option<u8>,
    /// Write counts and the seconds in each phase as JSON
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub stats: Option<PathBuf>,
    /// Print no summary
    #[arg(long, help_heading = "Output")]
    pub quiet: bool,

    #[command(flatten, next_help_heading = "Running")]
    pub threads: Threads,
    /// Map only the I-th of N parts of the reads, from 1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    /// Reads or pairs in one trie [default: chosen by the method]
    #[arg(long, value_name = "N", value_parser = at_least_one::<NonZeroUsize>)]
    batch_size: Option<NonZeroUsize>,
    /// The algorithm; all find the same hits
    #[arg(long, value_name = "M", default_value = "tuned", value_parser = one_of(Method::ALL))]
    method: Method,
    /// Run abwt and iabwt without the failure function
    #[arg(long)]
    no_range_attach: bool,

    // Bowtie's flags for what abwt does anyway.
    #[arg(short = 'S', long, hide = true, conflicts_with = "format")]
    sam: bool,
    #[arg(short = 'q', short_alias = 'f', long = "fr", hide = true)]
    ignored: bool,
}

impl Args {
    pub fn is_paired(&self) -> bool {
        self.interleaved || self.mates.is_some()
    }

    pub fn format(&self) -> Format {
        let is_bam = self.output_ends_in("bam") && !self.sam;
        self.format
            .unwrap_or(if is_bam { Format::Bam } else { Format::Sam })
    }

    fn output_ends_in(&self, wanted: &str) -> bool {
        self.output
            .as_ref()
            .is_some_and(|path| has_extension(path, wanted))
    }

    /// Fails if the options contradict each other.
    pub fn options(&self) -> Result<Options, clap::Error> {
        let conflict =
            |cause: &str| clap::Error::raw(ErrorKind::ArgumentConflict, format!("{cause}\n"));
        if self.output_ends_in("cram") && self.format.is_none() {
            return Err(conflict(
                "abwt does not write CRAM; write .bam, or pipe SAM to samtools",
            ));
        }
        let is_bam_gz =
            |path: &PathBuf| is_gzip(path) && has_extension(&path.with_extension(""), "bam");
        if self.output.as_ref().is_some_and(is_bam_gz) && self.format.is_none() {
            return Err(conflict(
                "BAM is compressed already; end the name in .bam or .sam.gz",
            ));
        }
        let mut options = Options {
            mismatches: self.mismatches,
            strands: match (self.nofw, self.norc) {
                (true, _) => Strands::Reverse,
                (_, true) => Strands::Forward,
                _ => Strands::Both,
            },
            policy: Policy {
                best_stratum: self.strata,
                suppress_above: self.suppress_above,
                limit: self.limit,
            },
            fragments: self.is_paired().then_some(Fragments {
                min: self.minins,
                max: self.maxins,
            }),
            method: self.method,
            no_range_attach: self.no_range_attach,
            hit_budget: Some(Options::hit_budget_for(self.threads.count())),
            ..Options::default()
        };
        options
            .check()
            .map_err(|error| conflict(&error.to_string()))?;
        // As in Bowtie, a fragment includes what -5 cuts from its two ends.
        if let Some(Fragments { min, max }) = &mut options.fragments {
            let cut = u32::try_from(self.trim5.saturating_mul(2)).unwrap_or(u32::MAX);
            (*min, *max) = (min.saturating_sub(cut), max.saturating_sub(cut));
        }
        Ok(options)
    }

    pub fn settings(&self) -> Settings {
        Settings {
            threads: self.threads.count(),
            batch_size: self.batch_size,
            shard: self.shard.unwrap_or(Shard::WHOLE),
            trim: [self.trim5, self.trim3],
            mapq: self.mapq,
            unmapped_records: !self.no_unal,
        }
    }
}

/// Parses the name in one of the rows of value, name and help.
fn one_of<T: Copy + Send + Sync>(
    rows: &'static [(T, &str, &str)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(
        rows.iter()
            .map(|&(_, name, help)| PossibleValue::new(name).help(help)),
    )
    .map(|name| {
        rows.iter()
            .find(|row| row.1 == name)
            .expect("clap passes only these names")
            .0
    })
}

fn at_least_one<T: std::str::FromStr>(text: &str) -> Result<T, &'static str> {
    text.parse()
        .map_err(|_| "expected a whole number of at least 1")
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    match text
        .split_once('/')
        .map(|(index, count)| (index.parse::<u32>(), count.parse()))
    {
        Some((Ok(index @ 1..), Ok(count))) if index <= count => Ok(Shard {
            index: index - 1,
            count,
        }),
        _ => Err("expected I/N with I from 1 to N, such as 2/8"),
    }
}
