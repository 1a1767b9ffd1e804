#!/bin/bash
# Make the genomes and reads of the benchmarks from Debian 12's example packages.
#
# usage: scripts/get-data.sh [DIR] [NAME...]
#
# DIR defaults to `data`, the names to all of ALL below. A file that exists is kept.
# Needs apt-get, dpkg-deb and wgsim (from samtools).
set -euo pipefail
shopt -s inherit_errexit

ALL=(
    lambda.fa ecoli.fa umaydis.fa chr20.fa mix290.fa bee.fa bee.fq hairpin.fa mature.fa
    chr20_2M_100.fq chr20_2M_50.fq chr20_500k_100.fq chr20_500k_22.fq chr20_guides.fq
    chr20_100k_100.fq chr20_1k_100.fq chr20_500k_150.fq chr20_100k_150.fq
    chr20_500k_100.fq.gz chr20_2M_100.fq.gz chr20_500k_duplicated.fq
    mix290_500k_100.fq mix290_100k_100.fq chr20_pairs_1.fq chr20_pairs_2.fq
)

# Print files of a package, inflated and each ending in a newline: PACKAGE PATTERN
from_package() {
    local package=$1 pattern=$2 file
    if ! compgen -G "debs/${package}_*.deb" >/dev/null; then
        (mkdir -p debs && cd debs && apt-get download -qq "$package") >&2
    fi
    mkdir "$scratch/files"
    dpkg-deb --fsys-tarfile "debs/${package}"_*.deb |
        tar -x -C "$scratch/files" --wildcards "./usr/share/doc/$pattern"
    find "$scratch/files" -type f | LC_ALL=C sort | while read -r file; do
        # shellcheck disable=SC1003 # `$a\` is sed for "end with a newline"
        gzip -dcf "$file" | sed '$a\'
    done
    rm -r "$scratch/files"
}

# Print one mate (1 or 2) of simulated pairs: MATE GENOME COUNT LENGTH [WGSIM OPTION...]
simulate() {
    local mate=$1 genome=$2 count=$3 length=$4 outputs=(/dev/null /dev/null)
    shift 4
    need "$genome"
    outputs[mate - 1]=/dev/fd/3
    wgsim -S 11 -N "$count" -1 "$length" -2 "$length" "$@" "$genome" "${outputs[@]}" \
        3>&1 >/dev/null 2>&1
}

# Print the first reads of the 2M x 100 set: COUNT
first_reads() {
    need chr20_2M_100.fq
    head -n $((4 * $1)) chr20_2M_100.fq
}

contents() {
    case $1 in
    lambda.fa) from_package bowtie2-examples bowtie2/examples/reference/lambda_virus.fa.gz ;;
    ecoli.fa) from_package bowtie-examples bowtie/examples/genomes/NC_008253.fna.gz ;;
    umaydis.fa) from_package maffilter-examples maffilter/examples/Umaydis/Umaydis.fasta.gz ;;
    chr20.fa) from_package vt-examples vt/examples/ref/20.fa.gz ;;
    mix290.fa)
        need chr20.fa umaydis.fa
        cat chr20.fa
        from_package smalt-examples smalt/test/data/hs37chrXtrunc.fa.gz
        from_package augustus-doc augustus/tutorial/data/chr2R.fa
        cat umaydis.fa
        from_package smalt-examples smalt/test/data/contigs.fa.gz
        ;;
    bee.fa) from_package gasic-examples 'gasic/examples/genomes/*' ;;
    bee.fq) from_package gasic-examples gasic/examples/reads/SRR059298_subset.fastq.gz ;;
    hairpin.fa | mature.fa) from_package seqkit-examples "seqkit-examples/tests/$1.gz" ;;
    chr20_2M_100.fq) simulate 1 chr20.fa 2000000 100 ;;
    chr20_2M_50.fq) simulate 1 chr20.fa 2000000 50 ;;
    chr20_500k_22.fq) simulate 1 chr20.fa 500000 22 ;;
    chr20_guides.fq) simulate 1 chr20.fa 2000 20 -e 0 -r 0 ;;
    chr20_500k_150.fq) simulate 1 chr20.fa 500000 150 ;;
    chr20_100k_150.fq) simulate 1 chr20.fa 100000 150 ;;
    mix290_500k_100.fq) simulate 1 mix290.fa 500000 100 ;;
    mix290_100k_100.fq) simulate 1 mix290.fa 100000 100 ;;
    chr20_pairs_[12].fq) simulate "${1:12:1}" chr20.fa 100000 100 ;;
    ecoli_pairs_[12].fq) simulate "${1:12:1}" ecoli.fa 20000 50 ;;
    ecoli_22.fq) simulate 1 ecoli.fa 20000 22 ;;
    chr20_500k_100.fq) first_reads 500000 ;;
    chr20_100k_100.fq) first_reads 100000 ;;
    chr20_1k_100.fq) first_reads 1000 ;;
    chr20_500k_duplicated.fq)
        # 5,000 distinct reads, 100 times each under different names.
        first_reads 5000 | awk '{ line[NR] = $0 } END {
            for (copy = 1; copy <= 100; copy++)
                for (i = 1; i <= NR; i++) print (i % 4 == 1 ? "@" copy "_" substr(line[i], 2) : line[i])
        }'
        ;;
    *.gz) need "${1%.gz}" && gzip -nc "${1%.gz}" ;;
    *) echo "get-data.sh: no recipe for $1" >&2 && return 1 ;;
    esac
}

need() {
    local name
    for name; do
        [[ -e $name ]] && continue
        echo "making $name" >&2
        contents "$name" >"$scratch/$name"
        mv "$scratch/$name" "$name"
    done
}

mkdir -p "${1:-data}"
cd "${1:-data}"
scratch=$(mktemp -d ./partial.XXXXXX)
trap 'rm -rf "$scratch"' EXIT
if (($# > 1)); then need "${@:2}"; else need "${ALL[@]}"; fi
