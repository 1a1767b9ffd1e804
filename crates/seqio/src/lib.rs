//! Internal to abwt: FASTA and FASTQ in; SAM, BAM and Bowtie text out.
