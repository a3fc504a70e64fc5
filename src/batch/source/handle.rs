//! The one thing that a thread keeps open between files.

use std::{any::Any, io};

/// A directory or an archive. Listed files hold nothing open, so no scan runs out of descriptors.
#[derive(Default)]
pub(in crate::batch) struct Handle(Option<Box<dyn Any + Send>>);

impl Handle {
    fn get<T: Any>(&mut self, fits: impl FnOnce(&T) -> bool) -> Option<&mut T> {
        self.0.as_mut()?.downcast_mut().filter(|open| fits(open))
    }

    /// What is open if it `fits`, or else what `open` gives once the old is closed.
    pub fn get_or_open<T: Any + Send>(
        &mut self,
        fits: impl FnOnce(&T) -> bool,
        open: impl FnOnce() -> io::Result<T>,
    ) -> io::Result<&mut T> {
        if self.get(fits).is_none() {
            self.0 = None;
            self.0 = Some(Box::new(open()?));
        }
        Ok(self.get(|_| true).expect("a T has just been found or stored"))
    }
}
