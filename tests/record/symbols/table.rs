//! Symbols as Arrow batches.

use jlscan::symbols::TableBuilder;
use serde_json::json;

use super::symbols;
use crate::arrow::row;

#[test]
fn rows_equal_the_json_batch_after_batch() {
    let files = [symbols(include_str!("price.java")), symbols("/** d */ int a;")];
    for with_text in [false, true] {
        let mut builder = TableBuilder::new(with_text);
        for symbols in &files {
            assert!(symbols.iter().all(|symbol| builder.push("A.java", symbol)));
            assert!(builder.len() == symbols.len() && builder.bytes() > 0);
            let batch = builder.finish();
            assert!(builder.is_empty() && builder.bytes() == 0);
            for (index, symbol) in symbols.iter().enumerate() {
                let mut expected = serde_json::to_value(symbol).unwrap();
                (expected["path"], expected["package"]) = (json!("A.java"), json!(symbols.package()));
                expected
                    .as_object_mut()
                    .unwrap()
                    .retain(|name, _| with_text || name != "fingerprint" && name != "text");
                assert_eq!(row(&batch, index), expected);
            }
        }
    }
}
