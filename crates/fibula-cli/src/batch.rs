//! Runs jobs on several threads, and hands over their results in order.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

/// As much as the main thread usually has, so that a file converts alike on any thread.
const STACK_SIZE: usize = 8 << 20;

struct Results<R, F> {
    next: usize,
    waiting: BTreeMap<usize, R>,
    finish: F,
    stopped: bool,
}

/// Calls `work` on each job and `finish` on each result, until the jobs end or `finish` breaks. Neither may panic.
///
/// The calling thread is one of the `threads`. They pause when `most_waiting` results wait behind a slow job.
pub fn run<J, R: Send>(
    jobs: impl Iterator<Item = J> + Send,
    threads: usize,
    most_waiting: usize,
    work: impl Fn(J) -> R + Sync,
    finish: impl FnMut(R) -> ControlFlow<()> + Send,
) {
    let jobs = Mutex::new(jobs.fuse().enumerate());
    let results = Mutex::new(Results { next: 0, waiting: BTreeMap::new(), finish, stopped: false });
    let room = Condvar::new();
    let worker = || {
        loop {
            let Some((index, job)) = lock(&jobs).next() else { return };
            let result = work(job);
            let mut guard = lock(&results);
            let results = &mut *guard;
            results.waiting.insert(index, result);
            let was_full = results.waiting.len() >= most_waiting;
            while !results.stopped
                && let Some(result) = results.waiting.remove(&results.next)
            {
                results.next += 1;
                results.stopped = (results.finish)(result).is_break();
            }
            if was_full {
                room.notify_all();
            }
            let guard = room.wait_while(guard, |results| !results.stopped && results.waiting.len() >= most_waiting);
            if guard.unwrap_or_else(PoisonError::into_inner).stopped {
                return;
            }
        }
    };
    thread::scope(|scope| {
        for _ in 1..threads {
            // Fewer threads do the same work.
            if thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, worker).is_err() {
                break;
            }
        }
        worker();
    });
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    const MOST_WAITING: usize = 64;

    #[test]
    fn results_come_in_order_and_few_wait_behind_a_slow_job() {
        let started = AtomicUsize::new(0);
        let work = |job: usize| {
            started.fetch_add(1, Ordering::SeqCst);
            while job == 0 && started.load(Ordering::SeqCst) <= MOST_WAITING {
                thread::yield_now();
            }
            job
        };
        let mut seen = Vec::new();
        let mut most_ahead = 0;
        run(0..3 * MOST_WAITING, 4, MOST_WAITING, work, |job| {
            most_ahead = most_ahead.max(started.load(Ordering::SeqCst) - job);
            seen.push(job);
            ControlFlow::Continue(())
        });
        assert!(seen.into_iter().eq(0..3 * MOST_WAITING));
        assert!(most_ahead <= MOST_WAITING + 4, "{most_ahead}");
    }

    #[test]
    fn a_contained_panic_fails_its_job_and_no_other() {
        let work = |job| crate::contain_panic(|| if job % 3 == 1 { panic!("job {job}") } else { Ok(job) });
        let mut seen = Vec::new();
        run(0..6, 2, MOST_WAITING, work, |result| {
            seen.push(result.map_err(|failure| failure.message.rsplit(' ').next().unwrap().to_owned()));
            ControlFlow::Continue(())
        });
        assert_eq!(seen, [Ok(0), Err("1".into()), Ok(2), Ok(3), Err("4".into()), Ok(5)]);
    }

    #[test]
    fn a_break_ends_an_endless_batch() {
        let mut last = 0;
        let finish = |job| {
            last = job;
            if job == 9 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        run(0.., 3, MOST_WAITING, |job| job, finish);
        assert_eq!(last, 9);
    }
}
