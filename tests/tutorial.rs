//! Runs the commands of `docs/tutorial.md`, and compares what they print with what the page shows.
#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

use std::fs;
use std::process::Command;

const PAGE: &str = include_str!("../docs/tutorial.md");

#[test]
fn the_commands_print_what_the_tutorial_shows() {
    let folder = tempfile::tempdir().unwrap();
    let mut blocks = PAGE.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap().1);
    fs::write(folder.path().join("mapk.txt"), blocks.next().unwrap()).unwrap();
    let mut commands = 0;
    for block in blocks {
        let (command, shown) = block.split_once('\n').unwrap();
        let arguments = command.strip_prefix("$ rootscape ").unwrap().split(' ');
        let output = Command::new(env!("CARGO_BIN_EXE_rootscape"))
            .args(arguments)
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(output.status.success(), "{command}: {}", String::from_utf8_lossy(&output.stderr));
        let printed = String::from_utf8(output.stdout).unwrap();
        // A line with an ellipsis alone stands for lines that are left out.
        for excerpt in shown.split("\n…\n") {
            assert!(printed.contains(excerpt), "{command} prints\n{printed}\nwhich lacks\n{excerpt}");
        }
        commands += 1;
    }
    assert_eq!(commands, 5);
    let figure = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    for word in [">fold<", ">stable<", ">unstable<", ">Mpp<"] {
        assert!(figure("mapk.svg").contains(word), "{word}");
        assert!(include_str!("../docs/tutorial.svg").contains(word), "{word}");
    }
    assert!(figure("wedge.svg").contains(">cusp<"));
}
