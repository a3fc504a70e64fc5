use std::{
    alloc::{GlobalAlloc, Layout, System},
    cell::Cell,
};

use jlscan::{
    Lexer,
    record::{Fields, Recorder},
};

use crate::SAMPLE;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn a_warm_recorder_does_not_allocate_for_tokens() {
    let source = format!(r#"{SAMPLE} gr\u00f6ße = "\u00e9\t" + '\n'; /* \u00e9 */"#).repeat(200);
    let (mut lexer, mut recorder) = (Lexer::new(), Recorder::new(Fields::ALL));
    let tokens = lexer.lex(&source).unwrap();
    recorder.record("A.java", &tokens);
    let before = ALLOCATIONS.get();
    assert_eq!(recorder.record("A.java", &tokens).strings().len(), 400);
    assert!(ALLOCATIONS.get() - before < 10);
}
