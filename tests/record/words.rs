use crate::record;

#[test]
fn identifiers_have_counts_and_distinct_lines() {
    let record = record("int b = a + a;\r\n// a\rvar \\u0061 = b;\na\u{200B}.record(\"a\");");
    let found: Vec<_> = record.identifiers().map(|found| (found.name, found.count, found.lines)).collect();
    assert_eq!(found, [("b", 2, &[1, 3][..]), ("a", 4, &[1, 3, 4]), ("record", 1, &[4])]);
}

#[test]
fn long_names_that_begin_alike_stay_apart() {
    let names: Vec<String> =
        (28..36).flat_map(|length| ["a", "b", "é"].map(|last| "x".repeat(length) + last)).collect();
    for names in [names.clone(), names.into_iter().filter(|name| name.is_ascii()).collect()] {
        let record = record(&(names.join(" ") + " ").repeat(2));
        assert!(record.identifiers().map(|used| (used.name, used.count)).eq(names.iter().map(|name| (&**name, 2))));
    }
}

#[test]
fn many_identifiers_stay_apart() {
    let source: String = (0..20_000).map(|line| format!("n{};\n", line % 10_000)).collect();
    let record = record(&source);
    assert_eq!(record.identifiers().len(), 10_000);
    for (found, number) in record.identifiers().zip(0..) {
        assert_eq!((found.name, found.lines), (&*format!("n{number}"), &[number + 1, number + 10_001][..]));
    }
}

#[test]
fn names_split_at_changes_of_case_digits_and_separators() {
    for (name, words) in [
        ("parseHTTPHeader2", "parse http header 2"),
        ("MAX_VALUE", "max value"),
        ("__a$$b_", "a b"),
        ("$", ""),
        ("x", "x"),
        ("getX", "get x"),
        ("AString", "a string"),
        ("utf8ToUTF16le", "utf 8 to utf 16 le"),
        ("größeÄndern", "größe ändern"),
        ("ΑΒΓδέλτα", "αβ γδέλτα"),
        ("get名前Length", "get 名前 length"),
        ("cafe\u{301}E\u{301}tat", "cafe\u{301} e\u{301}tat"),
        ("price€Net", "price net"),
        ("नमस्ते", "नमस्ते"),
    ] {
        assert_eq!(record(name).subwords().collect::<Vec<_>>().join(" "), words);
    }
}

#[test]
fn each_distinct_name_gives_its_words_in_turn() {
    assert!(record("getName setName getName").subwords().eq(["get", "name", "set", "name"]));
}
