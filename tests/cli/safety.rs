//! Paths and text stay mere text on a terminal and in a spreadsheet.

use crate::support::Tree;

const CONTROLS: &str = "\x1B[31m\x07\x08\x7F\u{9B}\u{202E}\u{2066}\u{2028}";

#[test]
fn no_output_holds_a_control_character() {
    let tree = Tree::new()
        .file(format!("{CONTROLS}\r/A.java"), format!("/* {CONTROLS} */ s = \"{CONTROLS}\"; \x1B # // {CONTROLS}"))
        .file(format!("{CONTROLS}.java"), b"caf\xE9")
        .link(&format!("{CONTROLS}link.java"), CONTROLS);
    let tokens = ["tokens --values --trivia", "tokens --values --format jsonl"];
    let stats =
        ["--by file --top 3", "--by dir --top 3 --format json", "--by file --format csv", "--top 3 --format csv"];
    for args in tokens.into_iter().chain(stats).chain(["check", "check --format jsonl", "export"]) {
        let run = tree.run(args).expect(2);
        assert!(run.stdout().contains("[31m"), "{args}");
        for text in [run.stdout(), &run.stderr] {
            let is_control =
                |character| character == '\r' || !matches!(character, ' '..='~') && CONTROLS.contains(character);
            assert_eq!(text.find(is_control), None, "{args}: {text:?}");
        }
    }
}

#[test]
fn usage_errors_do_not_repeat_controls() {
    for args in ["--release X", "--encoding X", "--format X", "--X", "export --fields X", "-g {X", "-o X/X"] {
        let run = Tree::new().run(&args.replace('X', "\x1B]0;title\x07\u{9B}")).expect(2);
        assert_eq!(run.stderr.find(['\x1B', '\x07', '\u{9B}']), None, "{:?}", run.stderr);
    }
}

#[test]
fn json_escapes_read_back_exactly() {
    let comment = format!("/* {CONTROLS} \" \\ é */");
    assert_eq!(Tree::new().pipe("tokens --format jsonl -", &*comment).column("text"), [comment]);
}

#[test]
fn csv_cells_cannot_become_formulas() {
    let tree = Tree::of(&["=1+1.java", "@a,\"b\".java"]).file("S.java", r#""+1" "-x" " =a" "\t=b" "a;=c" "'d""#);
    let rows = tree.run("--by file --format csv =1+1.java @a,\"b\".java").quietly();
    let paths: Vec<&str> = rows.stdout().lines().skip(1).map(|row| row.split(",1,").next().unwrap()).collect();
    assert_eq!(paths, [r#""'=1+1.java""#, r#""'@a,""b"".java""#]);
    let top = tree.run("--top 9 --format csv S.java").quietly();
    let texts: Vec<&str> = top.stdout().lines().skip(1).map(|row| row.split(',').nth(1).unwrap()).collect();
    assert_eq!(texts, [r#""'\t=b""#, r#""' =a""#, r#""''d""#, r#""'+1""#, r#""'-x""#, r#""a;=c""#]);
}
