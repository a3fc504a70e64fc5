//! Zips, tarballs and gzip: no input panics, hangs or gives a path outside its archive.

#![no_main]

use jlscan_fuzz::scratch::{scan, scratch};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // A wrong checksum would keep nearly all changed tar headers from being read.
    let mut tar = data.to_vec();
    for block in tar.as_chunks_mut::<512>().0.iter_mut().filter(|block| block[155] == b' ') {
        block[148..156].fill(b' ');
        let sum = format!("{:06o}\0", block.iter().map(|&byte| u32::from(byte)).sum::<u32>());
        block[148..155].copy_from_slice(sum.as_bytes());
    }
    let directory = scratch();
    for (name, bytes) in [("a.zip", data), ("a.tar", &tar)] {
        std::fs::write(directory.join(name), bytes).unwrap();
        scan(jlscan::batch::Scan::new([directory.join(name)]), &directory.join(format!("{name}!")));
    }
});
