//! Help, mistakes and colors: what a new user meets.

use jlscan::SimdLevel;

use crate::support::{BINARY, Run, Tree};

#[test]
fn stats_of_the_current_directory_is_the_default() {
    let tree = Tree::of(&["A.java"]);
    assert!(tree.run("").quietly().stdout().starts_with("Files "));
    assert_eq!(tree.run("--format json").json(), tree.run("stats --format json .").json());
}

#[test]
fn options_may_come_before_the_command_and_be_repeated() {
    let tree = Tree::of(&["A.java"]);
    let expected = tree.run("tokens --format jsonl").bytes;
    for args in ["-j2 tokens --format jsonl", "--format jsonl tokens", "tokens -j1 -j2 --format text --format jsonl"] {
        assert_eq!(tree.run(args).quietly().bytes, expected, "{args}");
    }
}

#[test]
fn a_directory_with_the_name_of_a_command_can_be_scanned() {
    let tree = Tree::of(&["check/A.java", "B.java"]);
    for args in ["--format json ./check", "stats --format json check", "--format json -- check"] {
        assert_eq!(tree.run(args).quietly().json()["files"], 1, "{args}");
    }
}

#[test]
fn mistakes_say_what_to_do() {
    let tree = Tree::of(&["src/A.java"]);
    tree.run("tokns src").expect(2).says("did you mean `jlscan tokens`?");
    tree.run("--release 4").expect(2).says("use 1.0 to 1.4, or 5 to 25");
    tree.run("--encoding klingon").expect(2).says("Cp1252");
    tree.run("--max-filesize 1.5x").expect(2).says("such as 500K");
    tree.run("tokens --format json").expect(2).says("jsonl");
    tree.run("export --fields imprts").expect(2).says("imports");
    tree.run("--hiden").expect(2).says("--hidden");
    let lacking = SimdLevel::ALL.iter().find(|&&level| SimdLevel::available().all(|present| present != level)).unwrap();
    tree.run(&format!("--simd {lacking}")).expect(2).says(&format!("this processor lacks {lacking}; it has scalar"));
}

#[test]
fn every_command_has_help_with_examples() {
    for command in ["", "stats", "tokens", "check", "export", "symbols", "ctags", "ascii", "bench", "completions"] {
        assert!(Tree::new().run(&format!("{command} --help")).quietly().stdout().contains("Examples:\n"), "{command}");
    }
}

#[test]
fn the_version_names_the_simd_level() {
    let expected = format!("jlscan {} (SIMD: {})\n", env!("CARGO_PKG_VERSION"), SimdLevel::best());
    assert_eq!(Tree::new().run("--version").quietly().stdout(), expected);
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(Tree::new().run(&format!("completions {shell}")).quietly().stdout().contains("max-filesize"));
    }
}

#[test]
fn a_pipe_gets_colors_only_on_request() {
    let tree = Tree::new().file("A.java", "class # {}");
    for command in ["stats", "tokens", "check"] {
        let is_colored = |args: &[&str], variables: &[&str]| {
            let variables = variables.iter().map(|name| (name, "1"));
            let run = Run::from(tree.command(BINARY).arg(command).args(args).envs(variables).output().unwrap());
            run.stdout().contains('\x1B')
        };
        assert!(!is_colored(&[], &[]));
        assert!(is_colored(&["--color", "always"], &["NO_COLOR"]));
        assert!(is_colored(&[], &["CLICOLOR_FORCE"]));
        assert!(!is_colored(&[], &["CLICOLOR_FORCE", "NO_COLOR"]));
        assert!(!is_colored(&["--color", "never"], &["CLICOLOR_FORCE"]));
    }
}
