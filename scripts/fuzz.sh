#!/bin/bash
# Fuzz the parsers and loaders with libFuzzer. Needs a C++ compiler, but no nightly Rust.
#
# usage: scripts/fuzz.sh SECONDS [TARGET...]     default: every folder of fuzz/seeds
#
# An input that fails is saved in target/fuzz/findings. Once the fault is mended, copy the input to
# its folder of fuzz/seeds, where the tests run it.
set -euo pipefail
cd "$(dirname "$0")/.."

seconds=${1:?usage: scripts/fuzz.sh SECONDS [TARGET...]}
shift
(($# > 0)) || set -- fuzz/seeds/*

# Naming the host as the target keeps the instrumentation out of build scripts.
host=$(rustc -vV | sed -n 's/^host: //p')
coverage=$(printf ' -Cllvm-args=-sanitizer-coverage-%s' level=4 inline-8bit-counters pc-table trace-compares)
RUSTFLAGS="-Cpasses=sancov-module$coverage" cargo build --locked \
    -p abwt-fuzz --features libfuzzer --target "$host" --target-dir target/fuzz

for target in "${@##*/}"; do
    mkdir -p "target/fuzz/corpus/$target" target/fuzz/findings
    ABWT_FUZZ_TARGET=$target "target/fuzz/$host/debug/abwt-fuzz" \
        -max_total_time="$seconds" -timeout=20 -max_len=4096 -print_final_stats=1 \
        -artifact_prefix="target/fuzz/findings/$target-" "target/fuzz/corpus/$target" "fuzz/seeds/$target"
done
