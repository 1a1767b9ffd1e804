#!/bin/bash
# Print the hits of a SAM file as sorted lines, so that two mappers can be compared with cmp.
#
# usage: scripts/hits.sh positions|pairs|counts [FILE.sam]
#
#   positions  read, contig, position and strand of each hit, those in an XA tag too
#   pairs      the same for each mate of a proper pair, with its number and its mate's position
#   counts     the read's name, once for each hit
set -euo pipefail
export LC_ALL=C

awk -F '\t' -v mode="$1" '
    function flag(bit) { return int($2 / bit) % 2 }
    /^@/ || flag(4) { next }
    { name = $1; sub(/\/[12]$/, "", name); strand = flag(16) ? "-" : "+" }
    mode == "counts" { print name }
    mode == "pairs" && flag(2) { print name, $3, $4, strand, 1 + flag(128), $8 }
    mode == "positions" {
        print name, $3, $4, strand
        if ($NF ~ /^XA:Z:/)
            for (n = split(substr($NF, 6), others, ";") - 1; n > 0; n--) {
                split(others[n], part, ",")
                print name, part[1], substr(part[2], 2), substr(part[2], 1, 1)
            }
    }
' "${2:--}" | sort -S 1G
