#!/bin/bash
# Make wgsim reads and run the experiments of the aBWT paper.
#
# usage: scripts/paper.sh quick|paper [DIR] [EXPERIMENT...]
#
#   quick  up to 500,000 reads, a few minutes
#   paper  up to 50 million reads, some hours, 20 GiB of memory and 25 GB of disk
#
# The experiments are table2, table3, scans and figure8; the default is all four. Each leaves a TSV
# and an SVG file in DIR/paper-SIZE, and DIR defaults to `data`. The binary is $ABWT, or abwt on the
# PATH. $FIGURE8 replaces the numbers of reads in Figure 8, as in FIGURE8=1M,5M,10M.
set -euo pipefail
shopt -s inherit_errexit

case ${1:-} in
quick)
    large=umaydis genomes=(umaydis)
    tables=300k,400k,500k scans=100k,500k figure8=${FIGURE8:-100k,300k,500k}
    ;;
paper)
    large=mix290 genomes=(umaydis mix290)
    tables=30M,35M,40M,45M,50M scans=500k,2M figure8=${FIGURE8:-$(seq -s, -f %gM 5 5 50)}
    ;;
*) sed -n '2,/^set/s/^# \?//p' "$0" >&2 && exit 2 ;;
esac
abwt=${ABWT:-abwt}
data=${2:-data}
out=$data/paper-$1
mkdir -p "$out" "$data/indexes" "$data/simulated"

fasta() {
    "$(dirname "$0")/get-data.sh" "$data" "$1.fa"
    echo "$data/$1.fa"
}

index() {
    local index=$data/indexes/$1.abwt
    [[ -e $index ]] || "$abwt" index "$(fasta "$1")" -o "$index"
    echo "$index"
}

# Print the path of enough reads for the last of some sizes: GENOME LENGTH SIZES
reads() {
    local file=$data/simulated/$1_$2_${3##*,}.fa genome count
    if [[ ! -e $file ]]; then
        genome=$(fasta "$1")
        count=$(numfmt --from=si "$(tr k K <<<"${3##*,}")")
        # Both mates count as reads. The extra 1% makes up for those with an N.
        # shellcheck disable=SC2016 # `$0` is awk's
        local strip=(awk 'NR % 4 == 2 { print ">\n" $0 }')
        {
            wgsim -S 11 -N $((count * 101 / 200)) -1 "$2" -2 "$2" "$genome" /dev/fd/3 /dev/fd/4 \
                3>&1 >/dev/null 2>&1 | "${strip[@]}" >"$file.1"
        } 4>&1 | "${strip[@]}" >"$file.2"
        cat "$file.2" >>"$file.1"
        rm "$file.2"
        mv "$file.1" "$file"
    fi
    echo "$file"
}

# NAME EXPERIMENT SIZES ARGUMENT...
measure() {
    "$abwt" experiment "$2" --sizes "$3" "${@:4}" --plot "$out/$1.svg" | tee "$out/$1.tsv"
}

experiment() {
    local genome
    case $1 in
    table2) measure table2 table2 "$tables" "$(reads "$large" 100 "$tables")" ;;
    table3) measure table3 table3 "$tables" "$(index "$large")" "$(reads "$large" 100 "$tables")" ;;
    scans) measure scans scans "$scans" "$(index "$large")" "$(reads "$large" 100 "$scans")" ;;
    figure8)
        for genome in "${genomes[@]}"; do
            measure "figure8-$genome" figure8 "$figure8" "$(index "$genome")" \
                "$(reads "$genome" 50 "$figure8")" "$(reads "$genome" 100 "$figure8")"
        done
        ;;
    *) echo "paper.sh: no experiment named $1" >&2 && return 2 ;;
    esac
}

(($# > 2)) || set -- "$1" "$data" table2 table3 scans figure8
for name in "${@:3}"; do
    experiment "$name"
done
