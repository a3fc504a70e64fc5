//! Code in mid-edit. scripts/oracles/measure_edits.py makes such edits in whole trees.

use super::{outline, symbols};

/// The full names, of lines between `|`.
fn names(lines: &str) -> String {
    let symbols = symbols(&lines.replace('|', "\n"));
    let names = symbols.iter().map(|symbol| format!("{}.{}", symbol.container(), symbol.name()));
    names.map(|name| name.trim_start_matches('.').to_owned()).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_slip_in_a_head_keeps_the_body() {
    for head in ["import java.|class A {", "import|public class A {", "class A extnds B {", "class A implements {"] {
        assert_eq!(names(&format!("{head}|  int a;|  void f() {{}}|}}")), "A A.a A.f", "{head}");
    }
    assert_eq!(
        outline("enum E {\n  X,\n  Y\n  Z\n}"),
        "enum E, enum_constant E.X, enum_constant E.Y, enum_constant E.Z"
    );
    assert_eq!(names("class A {|  int a = 1|  void f() {}|  int b|  int c;|}"), "A A.a A.f A.b A.c");
}

#[test]
fn marks_of_other_tools_declare_nothing() {
    assert_eq!(
        names("class A {|<<<<<<< ours|  int a;|=======|  int b;|>>>>>>> topic/c d|  void f() {}|}"),
        "A A.a A.b A.f"
    );
    assert_eq!(names("class ${name}Dao {|  ${type} load() {}|}"), "${name}Dao ${name}Dao.load");
}

#[test]
fn where_braces_do_not_balance_indentation_decides() {
    let unclosed = "class A {|  void f() {|    if (p) {|  }|  static class B {|    int b;|  }|  int g() {}|}";
    assert_eq!(names(unclosed), "A A.f A.B A.B.b A.g");
    assert_eq!(names("class A {|  void f() {|    if (p)|      g();|    }|    int l;|  }|  int a;|}"), "A A.f A.a");
}

#[test]
fn indentation_means_nothing_in_a_valid_program() {
    let source = include_str!("price.java");
    for step in 1..12 {
        let indent = |(at, line): (usize, &str)| format!("{}{}\n", " ".repeat(at * step % 13), line.trim_start());
        assert_eq!(outline(&source.lines().enumerate().map(indent).collect::<String>()), outline(source));
    }
}
