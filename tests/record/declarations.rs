use crate::record;

fn types(source: &str) -> Vec<String> {
    record(source).types().map(|declared| format!("{} {} {}", declared.kind, declared.name, declared.line)).collect()
}

fn imports(source: &str) -> Vec<String> {
    record(source).imports().map(String::from).collect()
}

#[test]
fn the_package_is_its_names_without_layout() {
    assert_eq!(record("@Deprecated package a /* b */ .\n\\u0063.re\u{AD}cord;").package(), Some("a.c.record"));
    assert_eq!(record("package a; package b;").package(), Some("a"));
    assert_eq!(record("class A {} // package a;").package(), None);
    assert_eq!(record("package").package(), None);
}

#[test]
fn imports_keep_their_form() {
    let source = "import a.B; import a.*; import static a.B.c; import static a.B.*;
                  import module java.sql; import module.A; import module module;";
    let expected = ["a.B", "a.*", "static a.B.c", "static a.B.*", "module java.sql", "module.A", "module module"];
    assert_eq!(imports(source), expected);
}

#[test]
fn an_old_import_may_hold_a_later_keyword() {
    let source = "import org.lang.enum.Enum;";
    assert_eq!(imports(source), ["org.lang.enum.Enum"]);
    assert!(types(source).is_empty());
}

#[test]
fn broken_imports_do_not_hide_the_next() {
    assert_eq!(imports("import; import static; import a.B import c. import d.E; import"), ["a.B", "c", "d.E"]);
}

#[test]
fn every_named_type_is_listed_with_the_line_of_its_name() {
    let source = "class A {
        interface B {} enum C { X { class D {} } }
        @ /* */ interface E {} @Marker interface F {}
        void m() { record G<T>(T t) {} new Object() { class // late
            H {} }; }
    }";
    let expected = [
        "class A 1",
        "interface B 2",
        "enum C 2",
        "class D 2",
        "annotation E 3",
        "interface F 3",
        "record G 4",
        "class H 5",
    ];
    assert_eq!(types(source), expected);
}

#[test]
fn look_alikes_are_no_types() {
    let source = r#"class A { Object a = A.class, b = int[]. /**/ class; String c = "class B {}"; // class C
        Record record; void record(Record record) { record = null; } }"#;
    assert_eq!(types(source), ["class A 1"]);
}
