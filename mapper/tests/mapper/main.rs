//! Seeded property tests: whatever the genome, reads, index and options, the mapper reports what a
//! naive comparison at every position finds.

mod methods;
mod oracle;
mod pairs;
mod run;
mod single;
mod world;
