//! How often the hook hears of a stage.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

/// WebAssembly by itself has no clock. The hook then hears of every report, and can keep its own pace.
const HAS_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

/// The least time between two calls of the hook.
const REPORT_EVERY_MS: u64 = 20;

pub(super) struct Pacer {
    started: Option<Instant>,
    next_report_ms: AtomicU64,
}

impl Pacer {
    pub fn new() -> Self {
        Self { started: HAS_CLOCK.then(Instant::now), next_report_ms: AtomicU64::new(0) }
    }

    /// Whether to call the hook now.
    pub fn is_due(&self) -> bool {
        let next_ms = self.next_report_ms.load(Relaxed);
        let now_ms = self.started.map_or(next_ms, |started| started.elapsed().as_millis() as u64);
        if now_ms < next_ms {
            return false;
        }
        self.next_report_ms.store(now_ms + REPORT_EVERY_MS, Relaxed);
        true
    }

    pub fn has_reported(&self) -> bool {
        self.next_report_ms.load(Relaxed) > 0
    }
}
