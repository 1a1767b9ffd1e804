//! Large zeroed arrays on huge pages, whose allocation can fail without ending the process.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use bytemuck::Pod;
use memmap2::MmapMut;

use crate::Error;

/// Suffix sorting reads at random, so on 4 KiB pages it waits mostly for address translation.
pub(crate) struct Array<T> {
    map: MmapMut,
    item: PhantomData<T>,
}

impl<T: Pod> Array<T> {
    pub(crate) fn zeroed(len: usize) -> Result<Self, Error> {
        let bytes = len * size_of::<T>();
        let map = MmapMut::map_anon(bytes).map_err(|_| Error::Allocation(bytes as u64))?;
        #[cfg(target_os = "linux")]
        let _ = map.advise(memmap2::Advice::HugePage);
        Ok(Self {
            map,
            item: PhantomData,
        })
    }
}

impl<T: Pod> Deref for Array<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        bytemuck::cast_slice(&self.map)
    }
}

impl<T: Pod> DerefMut for Array<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        bytemuck::cast_slice_mut(&mut self.map)
    }
}
