//! `abwt experiment`.

use std::io::Read;
use std::path::{Path, PathBuf};

use abwt_experiment::{Error, Part, Plan, Reads, Row, Variant, construction, plot, searches};
use abwt_seqio::{OutputFile, Source, check_distinct};
use anyhow::Context;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::threads::Threads;

/// The most reads in one search.
const MAX_SIZE: f64 = 1e8;

/// Far more than any table that an experiment writes.
const MAX_TABLE_BYTES: u64 = 1 << 20;

const EXAMPLES: &str = "\
Examples:
  abwt experiment figure8 genome.abwt 50bp.fq 100bp.fq --sizes 1M,5M,10M --plot f8.svg > f8.tsv
  abwt experiment table2 reads.fq --sizes 30M,40M,50M > table2.tsv
  abwt experiment plot table2.tsv -o table2.svg

Each experiment runs on one core and writes a row of TSV to standard output as soon as it is
measured. It searches the forward strand only, and leaves out reads with N.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Search time against the number of reads, for the paper's methods and tuned
    Figure8(Search),
    /// The time to build the trie, and its failure links
    Table2 {
        /// FASTQ or FASTA
        reads: PathBuf,
        #[command(flatten)]
        common: Common,
    },
    /// The accesses of the BWT by abwt and iabwt
    Table3(Search),
    /// The symbols that abwt and iabwt scan, with and without rangeAttach
    Scans(Search),
    /// Draw the plot of a table that an experiment wrote
    Plot {
        /// The table; - is standard input
        #[arg(value_name = "TABLE.tsv")]
        table: PathBuf,
        /// The SVG file to write
        #[arg(short, long, value_name = "FILE", default_value = "-")]
        output: PathBuf,
    },
}

#[derive(clap::Args)]
struct Search {
    /// An index, or FASTA to index in memory
    reference: PathBuf,
    /// FASTQ or FASTA, one file for each read length
    #[arg(required = true)]
    reads: Vec<PathBuf>,
    #[command(flatten)]
    common: Common,
    /// Run only these methods
    #[arg(long, value_name = "M,...", value_delimiter = ',', value_parser = variant_parser())]
    methods: Vec<Variant>,
    #[command(flatten)]
    threads: Threads,
}

#[derive(clap::Args)]
struct Common {
    /// Numbers of reads, such as 500k,1M,2.5M; each is an even sample of the file
    #[arg(long, required = true, value_name = "N,...", value_delimiter = ',', value_parser = parse_size)]
    sizes: Vec<usize>,
    /// Mark a run as not run if, judging by the size before, it would take longer
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<u32>,
    /// Also draw the results, as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

pub fn run(args: &Args) -> anyhow::Result<()> {
    match &args.command {
        Command::Figure8(search) => search.run(Part::Figure8),
        Command::Table3(search) => search.run(Part::Table3),
        Command::Scans(search) => search.run(Part::Scans),
        Command::Table2 { reads, common } => {
            let mut table = Table::begin(common, &[reads])?;
            let reads = Reads::load(Source::open(reads)?, common.largest())?;
            let plan = common.plan(Part::Table2, &[]);
            construction(&plan, &reads, &mut |row| table.push(row))?;
            table.end()
        }
        Command::Plot { table, output } => redraw(table, output),
    }
}

impl Search {
    fn run(&self, part: Part) -> anyhow::Result<()> {
        let inputs: Vec<&Path> = self
            .reads
            .iter()
            .chain([&self.reference])
            .map(PathBuf::as_path)
            .collect();
        let mut table = Table::begin(&self.common, &inputs)?;
        let sources = self
            .reads
            .iter()
            .map(|path| Source::open(path))
            .collect::<Result<Vec<_>, _>>()?;
        let reference = Source::open(&self.reference)?;
        let name = reference.name().to_owned();
        let index = crate::map::load(&self.threads, reference)?;
        index.verify().context(name)?;
        let genome = self
            .reference
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy();
        let read_sets = sources
            .into_iter()
            .map(|source| Reads::load(source, self.common.largest()));
        let plan = self.common.plan(part, &self.methods);
        searches(&plan, (&genome, &index), read_sets, &mut |row| {
            table.push(row)
        })?;
        table.end()
    }
}

impl Common {
    fn largest(&self) -> usize {
        self.sizes.iter().copied().max().unwrap_or(0)
    }

    fn plan(&self, part: Part, methods: &[Variant]) -> Plan {
        let mut sizes = self.sizes.clone();
        sizes.sort_unstable();
        sizes.dedup();
        let variants = if methods.is_empty() {
            Variant::defaults(part)
        } else {
            methods.to_vec()
        };
        Plan {
            part,
            sizes,
            variants,
            time_limit: self.time_limit.map_or(f64::INFINITY, f64::from),
        }
    }
}

/// The rows so far, and where they go.
struct Table {
    rows: Vec<Row>,
    out: OutputFile,
    plot: Option<OutputFile>,
}

impl Table {
    fn begin(common: &Common, inputs: &[&Path]) -> anyhow::Result<Self> {
        let outputs: Vec<&Path> = common
            .plot
            .as_deref()
            .into_iter()
            .chain([Path::new("-")])
            .collect();
        check_distinct(inputs, &outputs)?;
        let plot = common.plot.as_deref().map(OutputFile::create).transpose()?;
        Ok(Self {
            rows: Vec::new(),
            out: OutputFile::stdout(),
            plot,
        })
    }

    fn push(&mut self, row: Row) -> Result<(), Error> {
        if self.rows.is_empty() {
            self.out.put(format!("{}\n", Row::header()).as_bytes())?;
        }
        self.out.put(format!("{row}\n").as_bytes())?;
        self.rows.push(row);
        Ok(())
    }

    fn end(self) -> anyhow::Result<()> {
        self.plot.map_or(Ok(()), |file| draw(&self.rows, file))
    }
}

fn redraw(table: &Path, output: &Path) -> anyhow::Result<()> {
    check_distinct(&[table], &[output])?;
    let (file, source) = (OutputFile::create(output)?, Source::open(table)?);
    let (name, mut bytes) = (source.name().to_owned(), Vec::new());
    source
        .into_raw()
        .take(MAX_TABLE_BYTES + 1)
        .read_to_end(&mut bytes)
        .context(name.clone())?;
    anyhow::ensure!(
        bytes.len() as u64 <= MAX_TABLE_BYTES,
        "{name}: too large for a table from `abwt experiment`"
    );
    draw(
        &Row::parse_table(&String::from_utf8_lossy(&bytes)).context(name)?,
        file,
    )
}

fn draw(rows: &[Row], mut file: OutputFile) -> anyhow::Result<()> {
    file.put(plot(rows)?.as_bytes())?;
    Ok(file.commit()?)
}

fn variant_parser() -> impl TypedValueParser<Value = Variant> {
    PossibleValuesParser::new(Variant::all().map(Variant::name)).try_map(|name| {
        Variant::all()
            .into_iter()
            .find(|variant| variant.name() == name)
            .ok_or("unknown method")
    })
}

fn parse_size(text: &str) -> Result<usize, &'static str> {
    let suffixes = [("k", 1e3), ("K", 1e3), ("M", 1e6), ("", 1.0)];
    let size = suffixes
        .into_iter()
        .find_map(|(suffix, unit)| Some(text.strip_suffix(suffix)?.parse::<f64>().ok()? * unit));
    let size = size.filter(|size| (1.0..=MAX_SIZE).contains(size));
    size.map(|size| size.round() as usize)
        .ok_or("expected a number of reads from 1 to 100M")
}
