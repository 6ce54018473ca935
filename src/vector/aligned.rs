//! A buffer that starts on a cache line. A load that straddles two lines costs as much as two.

use std::ops::{Deref, DerefMut};

use super::Real;

const LINE_BYTES: usize = 64;

#[derive(Default)]
pub struct Aligned<T> {
    room: Vec<T>,
    start: usize,
}

impl<T: Real> Aligned<T> {
    pub fn zeros(length: usize) -> Self {
        let spare = LINE_BYTES / size_of::<T>();
        let mut room = vec![T::zero(); length + spare];
        let start = room.as_ptr().align_offset(LINE_BYTES).min(spare);
        room.truncate(start + length);
        Self { room, start }
    }

    pub fn copy_of(values: &[T]) -> Self {
        let mut copy = Self::zeros(values.len());
        copy.copy_from_slice(values);
        copy
    }
}

impl<T: Real> Clone for Aligned<T> {
    fn clone(&self) -> Self {
        Self::copy_of(self)
    }
}

impl<T> Deref for Aligned<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.room[self.start..]
    }
}

impl<T> DerefMut for Aligned<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.room[self.start..]
    }
}
