//! Cleans up when the process is told to end.

/// Calls `clean_up`, and holds what that gives while the signal ends the process. A shell stops a loop only if its
/// command died of the signal.
///
/// Without a handler a draft would merely be left behind, so a failure to set one is passed over.
#[cfg(unix)]
pub(super) fn on_interrupt<T: 'static>(clean_up: fn() -> T) {
    use signal_hook::{consts, iterator::Signals, low_level::emulate_default_handler};
    let heeded = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP, consts::SIGQUIT].into_iter().filter(is_heeded);
    let Ok(mut signals) = Signals::new(heeded) else { return };
    let _ = std::thread::Builder::new().spawn(move || {
        for signal in signals.forever() {
            let _held = clean_up();
            let _ = emulate_default_handler(signal);
        }
    });
}

/// A signal that is ignored, as under nohup, must stay so.
#[cfg(unix)]
fn is_heeded(&signal: &libc::c_int) -> bool {
    let mut action = std::mem::MaybeUninit::<libc::sigaction>::zeroed();
    // SAFETY: without a new action the call only writes the old one, and all zeros are a valid `sigaction` too.
    unsafe {
        libc::sigaction(signal, std::ptr::null(), action.as_mut_ptr());
        action.assume_init().sa_sigaction != libc::SIG_IGN
    }
}

#[cfg(not(unix))]
pub(super) fn on_interrupt<T: 'static>(clean_up: fn() -> T) {
    /// What shells report for a process that Ctrl-C ended.
    const INTERRUPTED: i32 = 130;
    let _ = ctrlc::try_set_handler(move || {
        let _held = clean_up();
        std::process::exit(INTERRUPTED);
    });
}
