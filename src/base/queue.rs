//! A running queue of numbered tasks, for work whose length is known only once it is done.
//!
//! The outcomes are handed over in order, and in runs whose lengths the consumer chooses, so what it sees does
//! not depend on timing. Meanwhile the other threads go on with later tasks. No thread ever waits: the one that
//! completes a run consumes it, and then starts the further tasks that the consumer allows.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::ScopeFifo;

use crate::base::Result;

/// What the consumer asks for next.
#[derive(Clone, Copy)]
pub(crate) struct Demand {
    /// The length of its next run, which is not 0.
    pub run: usize,
    /// So many tasks beyond that run may be started. They are wasted if it turns out to be the last.
    pub ahead: usize,
}

/// Takes a run of outcomes, and returns `None` if it needs no more.
type Consumer<'a, T> = &'a mut (dyn FnMut(Vec<T>) -> Result<Option<Demand>> + Send);

struct Queue<'a, T> {
    task: &'a (dyn Fn(usize) -> Result<T> + Sync),
    state: Mutex<State<'a, T>>,
}

struct State<'a, T> {
    /// The number of outcomes that have been handed over.
    consumed: usize,
    /// A slot for each later task that has been started.
    outcomes: VecDeque<Option<Result<T>>>,
    run: usize,
    /// It is taken out while it works, and for good at the end.
    consumer: Option<Consumer<'a, T>>,
    /// The tasks from this number on are not needed, since an earlier one has failed or the work has ended.
    needless: usize,
    result: Result<()>,
}

/// Runs `task` on 0, 1, 2, … until `consumer` is content. An error ends the work only if its task is in a run
/// that the consumer has asked for.
pub(crate) fn stream<'a, T: Send>(
    first: Demand,
    task: &'a (dyn Fn(usize) -> Result<T> + Sync),
    consumer: Consumer<'a, T>,
) -> Result<()> {
    let (outcomes, needless) = (VecDeque::new(), usize::MAX);
    let state = State { consumed: 0, outcomes, run: 0, consumer: Some(consumer), needless, result: Ok(()) };
    let queue = Queue { task, state: Mutex::new(state) };
    rayon::scope_fifo(|scope| queue.start(&mut queue.lock(), first, scope));
    std::mem::replace(&mut queue.lock().result, Ok(()))
}

impl<'a, T: Send> Queue<'a, T> {
    fn lock(&self) -> MutexGuard<'_, State<'a, T>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn start<'s>(&'s self, state: &mut State<T>, demand: Demand, scope: &ScopeFifo<'s>) {
        state.run = demand.run;
        while state.outcomes.len() < demand.run + demand.ahead {
            let number = state.consumed + state.outcomes.len();
            state.outcomes.push_back(None);
            scope.spawn_fifo(move |scope| self.work(number, scope));
        }
    }

    fn work<'s>(&'s self, number: usize, scope: &ScopeFifo<'s>) {
        if number >= self.lock().needless {
            return;
        }
        let outcome = (self.task)(number);
        let mut state = self.lock();
        if outcome.is_err() {
            state.needless = state.needless.min(number + 1);
        }
        let slot = number - state.consumed;
        state.outcomes[slot] = Some(outcome);
        while let Some((consumer, run)) = state.take_run() {
            drop(state);
            let demand = run.and_then(&mut *consumer);
            state = self.lock();
            if let Ok(Some(demand)) = demand {
                state.consumer = Some(consumer);
                self.start(&mut state, demand, scope);
            } else {
                (state.needless, state.result) = (0, demand.map(drop));
            }
        }
    }
}

impl<'a, T> State<'a, T> {
    /// The consumer and its run, if it is idle and the run is complete or has failed.
    fn take_run(&mut self) -> Option<(Consumer<'a, T>, Result<Vec<T>>)> {
        let length = self.run.min(self.needless.saturating_sub(self.consumed));
        let consumer = self.consumer.take_if(|_| self.outcomes.range(..length).all(Option::is_some))?;
        self.consumed += length;
        Some((consumer, self.outcomes.drain(..length).flatten().collect()))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;
    use crate::base::{Error, Random, parallel};

    /// The outcomes that a consumer gets until it has `enough`, in runs of seeded lengths.
    fn consumed(seed: u64, enough: usize, failing: usize) -> Result<Vec<usize>> {
        let (mut random, mut seen, started) = (Random::new(seed), Vec::new(), AtomicUsize::new(0));
        let task = |number: usize| {
            started.fetch_add(1, Ordering::Relaxed);
            // Tasks are uneven, and spread their own work.
            parallel::map(number * 7 % 40, &Ok)?;
            if number < failing { Ok(number) } else { Err(Error::internal(&number.to_string())) }
        };
        stream(Demand { run: 1, ahead: 3 }, &task, &mut |run| {
            seen.extend(parallel::map(run.len(), &|k| Ok(run[k]))?);
            let run = (enough - seen.len()).min(1 + random.below(9) as usize);
            Ok((run > 0).then_some(Demand { run, ahead: random.below(9) as usize }))
        })?;
        assert!(started.into_inner() <= enough + 8);
        Ok(seen)
    }

    #[test]
    fn outcomes_and_errors_are_those_of_a_plain_loop() {
        for threads in [1, 2, 7] {
            rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
                for seed in 0..60 {
                    let enough = 1 + 3 * seed as usize;
                    assert_eq!(consumed(seed, enough, enough), Ok(Vec::from_iter(0..enough)));
                    let failing = enough / 2;
                    assert_eq!(consumed(seed, enough, failing), Err(Error::internal(&failing.to_string())));
                }
            });
        }
    }
}
