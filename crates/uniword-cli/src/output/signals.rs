//! Removes a draft when a signal ends the process.
//!
//! The process then dies by that same signal. A shell stops its loop only for a child that Ctrl-C
//! has killed, and a scheduler reads the cause from the status.

use std::fs;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

#[derive(Clone, Default)]
pub struct Cleaner {
    temporary_file: Arc<Mutex<Option<PathBuf>>>,
    /// The signal that has arrived, or 0.
    pending: Arc<AtomicUsize>,
}

impl Cleaner {
    /// If the handlers cannot be set up, a signal only leaves the draft behind.
    pub fn start() -> Self {
        let cleaner = Self::default();
        _ = system::watch(&cleaner);
        cleaner
    }

    /// The file to remove. Signals wait while this is held.
    pub fn pause(&self) -> MutexGuard<'_, Option<PathBuf>> {
        self.temporary_file.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Does not return if a signal has arrived.
    pub fn obey_pending_signal(&self) {
        match self.pending.load(SeqCst) {
            0 => {}
            signal => self.clean_and_die(signal as i32),
        }
    }

    fn clean_and_die(&self, signal: i32) -> ! {
        let temporary_file = self.pause();
        if let Some(path) = &*temporary_file {
            _ = fs::remove_file(path);
        }
        system::raise(signal);
        std::process::exit(128 + signal)
    }
}

#[cfg(unix)]
mod system {
    use std::sync::{Arc, mpsc};
    use std::{fs, io, thread};

    use signal_hook::consts::{SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ};
    use signal_hook::iterator::Signals;
    use signal_hook::{flag, low_level};

    use super::Cleaner;

    /// What terminals, `timeout`, limits and schedulers send to end a process.
    const FATAL: [i32; 8] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU];

    /// The signals that this process was told to ignore, as by nohup: bit 0 stands for signal 1.
    /// Where the system does not tell, nohup is assumed.
    fn ignored() -> u64 {
        let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
        mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()).unwrap_or(1 << (SIGHUP - 1))
    }

    pub fn watch(cleaner: &Cleaner) -> io::Result<()> {
        // The thread comes first: a signal that is caught with nobody to act on it would be lost.
        let (sender, receiver) = mpsc::channel::<Signals>();
        let watcher = cleaner.clone();
        thread::Builder::new().spawn(move || {
            if let Some(signal) = receiver.recv().ok().and_then(|mut signals| signals.forever().next()) {
                watcher.clean_and_die(signal);
            }
        })?;

        let ignored = ignored();
        let caught: Vec<i32> = FATAL.into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0).collect();
        _ = sender.send(Signals::new(&caught)?);
        for signal in caught {
            flag::register_usize(signal, Arc::clone(&cleaner.pending), signal as usize)?;
        }
        // Caught, the limit on a file's size is a failed write like any other.
        flag::register(SIGXFSZ, Arc::default())?;
        Ok(())
    }

    pub fn raise(signal: i32) {
        _ = low_level::emulate_default_handler(signal);
    }
}

#[cfg(not(unix))]
mod system {
    use super::Cleaner;

    const INTERRUPT: i32 = 2;

    pub fn watch(cleaner: &Cleaner) -> Result<(), ctrlc::Error> {
        let watcher = cleaner.clone();
        ctrlc::try_set_handler(move || watcher.clean_and_die(INTERRUPT))
    }

    pub fn raise(_: i32) {}
}
