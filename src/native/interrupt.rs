//! What a signal leaves behind: no temporary file.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

/// As a shell reports Ctrl-C.
const EXIT_CODE: i32 = 130;

static UNFINISHED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// The temporary files that an interrupt must remove, if they are still there. Holding the lock also holds the interrupt off.
pub fn unfinished() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    static HANDLERS: Once = Once::new();
    HANDLERS.call_once(|| {
        // This fails where Ctrl-C is to be ignored, as in a shell's background job, and then it is no threat.
        drop(ctrlc::try_set_handler(interrupted));
        #[cfg(unix)]
        watch_for_termination();
    });
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

fn interrupted() {
    let paths = unfinished();
    paths.iter().for_each(|path| drop(fs::remove_file(path)));
    std::process::exit(EXIT_CODE);
}

/// A hang-up is watched only where it is known to end the process, so that a run under `nohup` goes on.
#[cfg(unix)]
fn watch_for_termination() {
    use signal_hook::consts::{SIGHUP, SIGTERM};
    let watched = [(SIGTERM, true), (SIGHUP, is_ignored(SIGHUP) == Some(false))];
    let signals = watched.into_iter().filter_map(|(signal, is_watched)| is_watched.then_some(signal));
    if let Ok(mut signals) = signal_hook::iterator::Signals::new(signals) {
        drop(std::thread::Builder::new().spawn(move || signals.forever().for_each(|_| interrupted())));
    }
}

/// `None` on a system that does not tell.
#[cfg(unix)]
fn is_ignored(signal: i32) -> Option<bool> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    Some(u128::from_str_radix(mask.trim(), 16).ok()? & (1 << (signal - 1)) != 0)
}
