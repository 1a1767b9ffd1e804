//! Large zeroed arrays on huge pages.

use std::alloc::{Layout, handle_alloc_error};
use std::io;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use bytemuck::{Pod, cast_slice, cast_slice_mut};

use crate::Buffer;

/// An array for random access, which on 4 KiB pages would wait mostly for address translation.
/// Its memory costs nothing until it is touched.
pub struct Array<T> {
    buffer: Buffer,
    item: PhantomData<T>,
}

impl<T: Pod> Array<T> {
    /// `len` zeroed items, unless the system refuses the memory.
    pub fn try_zeroed(len: usize) -> io::Result<Self> {
        let bytes = len * size_of::<T>();
        let buffer = Buffer {
            len: bytes,
            ..Buffer::with_capacity(bytes)?
        };
        Ok(Self {
            buffer,
            item: PhantomData,
        })
    }

    /// `len` zeroed items. Like a `Vec`, this ends the process if the system refuses the memory.
    pub fn zeroed(len: usize) -> Self {
        Self::try_zeroed(len).unwrap_or_else(|_| {
            handle_alloc_error(Layout::array::<T>(len).unwrap_or(Layout::new::<T>()))
        })
    }

    /// Keeps the first `len` items.
    pub fn truncate(&mut self, len: usize) {
        self.buffer.len = self.buffer.len.min(len * size_of::<T>());
    }
}

impl<T: Pod> Deref for Array<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        cast_slice(&self.buffer.map[..self.buffer.len])
    }
}

impl<T: Pod> DerefMut for Array<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        cast_slice_mut(&mut self.buffer.map[..self.buffer.len])
    }
}
