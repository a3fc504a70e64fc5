//! Maps offsets in a decoded or translated text back to the text that it came from.

/// A monotonic map that advances by `stride` for each unit, except at its anchors.
#[derive(Clone, Debug, Default)]
pub(crate) struct OffsetMap {
    /// Pairs of an offset in the derived text and the original one, in order.
    anchors: Vec<(u32, u32)>,
    stride_log2: u32,
}

impl OffsetMap {
    pub(crate) const IDENTITY: &Self = &Self { anchors: Vec::new(), stride_log2: 0 };

    /// Starts over; `stride` is a power of two.
    pub(crate) fn reset(&mut self, stride: usize) {
        self.anchors.clear();
        self.stride_log2 = stride.ilog2();
    }

    /// Records that `derived` maps to `original`. Calls come in order.
    #[inline]
    pub(crate) fn anchor(&mut self, derived: usize, original: usize) {
        if self.after(self.anchors.len(), derived) != original {
            self.anchors.push((derived as u32, original as u32));
        }
    }

    #[inline]
    pub(crate) fn original(&self, derived: usize) -> usize {
        self.after(self.anchors.partition_point(|anchor| anchor.0 as usize <= derived), derived)
    }

    pub(crate) fn is_identity(&self) -> bool {
        self.anchors.is_empty() && self.stride_log2 == 0
    }

    /// Maps ascending offsets in place, in one pass.
    pub(crate) fn restore(&self, offsets: &mut [u32]) {
        if self.anchors.is_empty() {
            return offsets.iter_mut().for_each(|offset| *offset <<= self.stride_log2);
        }
        let mut passed = 0;
        for offset in offsets {
            while self.anchors.get(passed).is_some_and(|anchor| anchor.0 <= *offset) {
                passed += 1;
            }
            *offset = self.after(passed, *offset as usize) as u32;
        }
    }

    /// Maps an offset that lies after the first `passed` anchors and before the rest.
    #[inline]
    fn after(&self, passed: usize, derived: usize) -> usize {
        let (from, to) = passed.checked_sub(1).map_or((0, 0), |last| self.anchors[last]);
        to as usize + ((derived - from as usize) << self.stride_log2)
    }
}
