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
        let mut room = Vec::<T>::with_capacity(length + spare);
        ask_for_huge_pages(room.spare_capacity_mut());
        let start = room.as_ptr().align_offset(LINE_BYTES).min(spare);
        room.resize(start + length, T::zero());
        Self { room, start }
    }

    pub fn copy_of(values: &[T]) -> Self {
        let mut copy = Self::zeros(values.len());
        copy.copy_from_slice(values);
        copy
    }
}

/// With small pages, a tenth of a large run goes to looking up addresses.
#[cfg(target_os = "linux")]
fn ask_for_huge_pages<T>(room: &mut [T]) {
    const HUGE_PAGE_BYTES: usize = 2 << 20;
    let (bytes, start) = (size_of_val(room), room.as_mut_ptr().cast::<u8>());
    let skipped = start.align_offset(HUGE_PAGE_BYTES);
    let whole = bytes.saturating_sub(skipped) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES;
    if whole > 0 {
        // SAFETY: the pages lie within `room`, and the advice changes none of their contents. It may be refused.
        unsafe { libc::madvise(start.add(skipped).cast(), whole, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages<T>(_room: &mut [T]) {}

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
