//! libFuzzer on the target that `$ABWT_FUZZ_TARGET` names. `scripts/fuzz.sh` builds and runs it.
#![no_main]

use std::sync::LazyLock;

static TARGET: LazyLock<abwt_fuzz::Target> = LazyLock::new(|| {
    let wanted = std::env::var("ABWT_FUZZ_TARGET").unwrap_or_default();
    let found = abwt_fuzz::TARGETS.iter().find(|(name, _)| *name == wanted);
    found.expect("ABWT_FUZZ_TARGET names no target").1
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    TARGET(bytes);
});
