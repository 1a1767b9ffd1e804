# Paths are relative to the directory in which Snakemake runs.
reference: examples/lambda.fa
samples: workflow/samples.tsv
results: results

# Jobs for each read set, and threads for each job.
shards: 2
threads: 4

# Options of `abwt map`. The workflow itself sets -o, --format, -p, -R and --shard.
map_options: "-v 2 -a"
