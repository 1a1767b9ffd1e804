//! Large arrays whose allocation can fail without ending the process.

use abwt_store::Array;
use bytemuck::Pod;

use crate::Error;

pub(crate) fn zeroed<T: Pod>(len: usize) -> Result<Array<T>, Error> {
    Array::try_zeroed(len).map_err(|_| Error::Allocation((len * size_of::<T>()) as u64))
}
