//! Starting PARI once, and giving each thread its own PARI stack.

use std::cell::RefCell;
use std::ptr::NonNull;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Sender};

use super::{PariError, Result, sys};

const SMALLEST_LIMIT: usize = 1 << 20;
static STACK_LIMIT: AtomicUsize = AtomicUsize::new(8 << 30);

/// The version of the libpari in use.
///
/// ```
/// assert!(cycalg::pari::version().starts_with("2."));
/// ```
pub fn version() -> String {
    // SAFETY: reads a constant of the library.
    version_text(unsafe { sys::cyc_linked_version() })
}

/// The size in bytes to which each thread's PARI stack may grow: 8 GiB unless set.
pub fn stack_limit() -> usize {
    STACK_LIMIT.load(Ordering::Relaxed)
}

/// Sets [`stack_limit`] for all threads, from their next PARI call on. It is at least 1 MiB.
///
/// A computation that needs more ends in [`PariError::StackOverflow`].
///
/// ```
/// cycalg::pari::set_stack_limit(1 << 30);
/// assert_eq!(cycalg::pari::stack_limit(), 1 << 30);
/// ```
pub fn set_stack_limit(bytes: usize) {
    STACK_LIMIT.store(bytes.clamp(SMALLEST_LIMIT, 1 << 46), Ordering::Relaxed);
}

fn version_text(code: i64) -> String {
    format!("{}.{}.{}", code >> 16, (code >> 8) & 255, code & 255)
}

/// A PARI stack that no thread has started yet.
struct Allocation(NonNull<sys::pari_thread>);

// SAFETY: until `cyc_thread_start` it is plain memory, and it has one owner.
unsafe impl Send for Allocation {}

type Request = (usize, Sender<Option<Allocation>>);

/// PARI's threads borrow tables from the thread that started the library, so that one must never
/// end. It does nothing but allocate their stacks.
fn start_home_thread() -> Result<Sender<Request>> {
    // SAFETY: both functions read constants.
    let (compiled, linked) = unsafe { (sys::cyc_compiled_version(), sys::cyc_linked_version()) };
    if compiled >> 8 != linked >> 8 {
        let (compiled, linked) = (version_text(compiled), version_text(linked));
        return Err(PariError::Unavailable(format!(
            "cycalg was compiled for PARI {compiled} but runs with {linked}; rebuild it"
        )));
    }
    let (sender, requests) = mpsc::channel::<Request>();
    let serve = move || {
        // SAFETY: `HOME` runs this once, before any other use of PARI.
        unsafe { sys::cyc_start_library() };
        let answer = |(limit, reply): Request| {
            // SAFETY: this thread started the library, and the shim catches PARI's errors.
            let thread = unsafe { sys::cyc_thread_allocate(limit) };
            reply.send(NonNull::new(thread).map(Allocation)).ok();
        };
        requests.try_iter().for_each(answer);
        // SAFETY: the library is started, and no thread calls it before `PRIMES` is set.
        PRIMES.get_or_init(|| unsafe { sys::cyc_start_primes() });
        requests.iter().for_each(answer);
    };
    match std::thread::Builder::new().name("pari".into()).spawn(serve) {
        Ok(_) => Ok(sender),
        Err(error) => Err(PariError::Unavailable(error.to_string())),
    }
}

/// Set once the tables of primes are made. The first thread starts meanwhile.
static PRIMES: OnceLock<()> = OnceLock::new();
static HOME: OnceLock<Result<Sender<Request>>> = OnceLock::new();

/// Starts PARI in the background and returns at once. This is optional, since the first operation
/// starts it too; a short-lived program saves a millisecond or two by calling it early.
pub fn start() {
    HOME.get_or_init(start_home_thread);
}

fn allocate(limit: usize) -> Result<Allocation> {
    let home = HOME.get_or_init(start_home_thread).as_ref();
    let (reply, answer) = mpsc::channel();
    home.map_err(Clone::clone)?.send((limit, reply)).ok();
    answer.recv().ok().flatten().ok_or(PariError::OutOfMemory)
}

/// Proof that PARI is started on the current thread. The raw pointer keeps it there.
pub(super) struct ThreadState {
    thread: NonNull<sys::pari_thread>,
    limit: usize,
}

impl ThreadState {
    /// Runs `work` with this thread's state, which is made on first use.
    pub(super) fn with<T>(work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        thread_local!(static STATE: RefCell<Option<ThreadState>> = const { RefCell::new(None) });
        let run = |slot: &RefCell<Option<Self>>| {
            let mut slot = slot.borrow_mut();
            let limit = stack_limit();
            drop(slot.take_if(|state| state.limit != limit));
            match &mut *slot {
                Some(state) => work(state),
                None => work(slot.insert(Self::start(limit)?)),
            }
        };
        let ending = |_| Err(PariError::Unavailable("this thread is ending".into()));
        STATE.try_with(run).unwrap_or_else(ending)
    }

    fn start(limit: usize) -> Result<Self> {
        let Allocation(thread) = allocate(limit)?;
        // SAFETY: the allocation is fresh, and `with` has dropped this thread's previous state.
        unsafe { sys::cyc_thread_start(thread.as_ptr()) };
        PRIMES.wait();
        Ok(Self { thread, limit })
    }

    pub(super) fn limit(&self) -> usize {
        self.limit
    }

    /// Discards everything that PARI holds for this thread.
    pub(super) fn restart(&mut self) {
        // SAFETY: the state was started on this thread, and Rust holds no pointer into PARI.
        unsafe { sys::cyc_thread_restart(self.thread.as_ptr()) };
    }
}

impl Drop for ThreadState {
    fn drop(&mut self) {
        // SAFETY: the state was started on this thread and is not used again.
        unsafe { sys::cyc_thread_finish(self.thread.as_ptr()) };
    }
}
