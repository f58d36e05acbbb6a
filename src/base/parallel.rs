//! Spreading work over rayon's threads.
//!
//! All of it goes through one call that is not generic. Rayon's iterators would be compiled anew for every
//! use, which costs minutes of building and much of the WebAssembly's size.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use crate::base::Result;

fn both(first: &mut (dyn FnMut() + Send), second: &mut (dyn FnMut() + Send)) {
    rayon::join(first, second);
}

/// On one thread, `first` runs first.
pub(crate) fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut first, mut second, mut a, mut b) = (Some(first), Some(second), None, None);
    both(&mut || a = first.take().map(|work| work()), &mut || b = second.take().map(|work| work()));
    a.zip(b).expect("both have run")
}

/// Nothing is started past an index that has `failed`, and the error is that of the first to fail.
fn spread(
    indices: Range<usize>,
    failed: &AtomicUsize,
    work: &(dyn Fn(usize) -> Result<()> + Sync),
) -> Result<()> {
    let Range { start, end } = indices;
    if start == end || failed.load(Ordering::Relaxed) < start {
        return Ok(());
    } else if start + 1 == end {
        return work(start).inspect_err(|_| _ = failed.fetch_min(start, Ordering::Relaxed));
    }
    let middle = start.midpoint(end);
    let (left, right) = join(|| spread(start..middle, failed, work), || spread(middle..end, failed, work));
    left.and(right)
}

/// The outcome for each index below `count`, or the error of the least that fails.
pub(crate) fn map<T: Send>(count: usize, work: &(dyn Fn(usize) -> Result<T> + Sync)) -> Result<Vec<T>> {
    let slots: Vec<Mutex<Option<T>>> = (0..count).map(|_| Mutex::new(None)).collect();
    spread(0..count, &AtomicUsize::new(count), &|index| {
        *slots[index].lock().unwrap_or_else(PoisonError::into_inner) = Some(work(index)?);
        Ok(())
    })?;
    Ok(slots.into_iter().filter_map(|slot| slot.into_inner().ok()?).collect())
}

/// The same for work that is cheap, or shares something between neighbours: it gets whole runs of indices,
/// at least `shortest` long.
pub(crate) fn map_runs<T: Send>(
    count: usize,
    shortest: usize,
    work: &(dyn Fn(Range<usize>) -> Result<Vec<T>> + Sync),
) -> Result<Vec<T>> {
    let length = count.div_ceil(16 * rayon::current_num_threads() - 15).max(shortest);
    let mut runs = map(count.div_ceil(length), &|run| work(run * length..count.min((run + 1) * length)))?;
    let mut all = Vec::with_capacity(count);
    runs.iter_mut().for_each(|run| all.append(run));
    Ok(all)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Error;

    #[test]
    fn order_and_errors_do_not_depend_on_threads() {
        for threads in [1, 3] {
            rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
                for count in [0, 1, 7, 500] {
                    assert_eq!(map_runs(count, 3, &|run| Ok(run.collect())), Ok(Vec::from_iter(0..count)));
                }
                let work = |k: usize| if k % 90 == 89 { Err(Error::internal(&k.to_string())) } else { Ok(k) };
                assert_eq!(map(500, &work), Err(Error::internal("89")));
            });
        }
    }
}
