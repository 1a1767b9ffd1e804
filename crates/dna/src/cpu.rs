//! CPU features chosen at run time, so that speed needs no `target-cpu` flag at build time.
#![allow(unsafe_code)]

use std::sync::LazyLock;

/// The instruction set to use. A value that says "vector" proves that this CPU has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cpu {
    vector: bool,
}

impl Cpu {
    /// Only the instructions that every CPU of the build target has.
    pub const PORTABLE: Self = Self { vector: false };

    /// AVX2, BMI and POPCNT where the CPU has them, unless `ABWT_PORTABLE=1` is set.
    #[inline]
    pub fn detect() -> Self {
        static DETECTED: LazyLock<Cpu> = LazyLock::new(|| Cpu {
            vector: has_vector() && std::env::var_os("ABWT_PORTABLE").is_none_or(|v| v != "1"),
        });
        *DETECTED
    }

    /// Whether AVX2, BMI1, BMI2, LZCNT and POPCNT may be used.
    #[inline(always)]
    pub fn is_vector(self) -> bool {
        self.vector
    }

    /// Runs `work` compiled for this instruction set. Only inlined code is compiled twice, so
    /// mark the closure and its hot callees `#[inline(always)]`.
    #[inline(always)]
    pub fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[cfg(target_arch = "x86_64")]
        if self.vector {
            // SAFETY: `vector` is set only after `has_vector` found each of these features.
            return unsafe { run_vector(work) };
        }
        work()
    }
}

impl Default for Cpu {
    fn default() -> Self {
        Self::detect()
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
fn run_vector<R>(work: impl FnOnce() -> R) -> R {
    work()
}

#[cfg(target_arch = "x86_64")]
fn has_vector() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("lzcnt")
        && is_x86_feature_detected!("popcnt")
}

#[cfg(not(target_arch = "x86_64"))]
fn has_vector() -> bool {
    false
}

/// Starts loading `slice[at]` into the cache. `at` may be out of bounds.
#[inline(always)]
pub fn prefetch<T>(slice: &[T], at: usize) {
    let address = slice.as_ptr().wrapping_add(at);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults and changes nothing, whatever the address.
    unsafe {
        std::arch::x86_64::_mm_prefetch(address.cast(), std::arch::x86_64::_MM_HINT_T0);
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: as above.
    unsafe {
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, readonly, preserves_flags));
    }
    let _ = address;
}
