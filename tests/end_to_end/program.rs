//! Running `idts-search` in a folder of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// Within the schema.
pub const PLUS: &str = "\
inductive nat = 0 | s(nat)
symbol plus : (nat, nat) -> nat
rule plus(x, 0) -> x
rule plus(x, s(y)) -> s(plus(x, y))
";

/// Terminating, but beyond the schema.
pub const BEYOND: &str = "(VAR x) (RULES f(a) -> f(b))";
pub const LOOP: &str = "(VAR x) (RULES f(x) -> g(f(s(x))))";
/// No answer holds for it, whatever the search learns to do.
pub const UNSUPPORTED: &str = "(format ETRS) (fun f 2 :theory AC) (rule (f x y) x)";
pub const MALFORMED: &str = "(VAR x)\n(RULES f(x) -> )";

/// The text of a rule set in certs/.
pub fn example(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../certs/{name}.idts", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub struct Folder(tempfile::TempDir);

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, content)| folder.write(name, content));
        folder
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(&name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Every file under the folder, hidden ones too, in order.
    pub fn files(&self) -> Vec<String> {
        let entries = walkdir::WalkDir::new(self.0.path()).sort_by_file_name().into_iter();
        let files = entries.map(Result::unwrap).filter(|entry| !entry.file_type().is_dir());
        files.map(|entry| entry.relative_path().to_string_lossy().into()).collect()
    }

    /// A named pipe, which blocks whoever opens it.
    #[cfg(unix)]
    pub fn pipe(&self, name: &str) {
        assert!(Command::new("mkfifo").arg(self.path(name)).status().unwrap().success());
    }

    /// The arguments are parted by spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_idts-search"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        self.command(arguments).output().unwrap().into()
    }

    /// Checks the exit status, and gives what was printed.
    #[track_caller]
    pub fn expect(&self, arguments: &str, status: i32) -> String {
        let run = self.run(arguments);
        assert_eq!(run.status, status, "{arguments}:\n{}{}", run.stdout, run.stderr);
        run.stdout
    }

    /// Checks for exit status 2, with this cause on standard error and nothing else printed.
    #[track_caller]
    pub fn refuses(&self, arguments: &str, cause: &str) {
        let run = self.run(arguments);
        assert_eq!((run.status, &*run.stdout), (2, ""), "{arguments}: {}", run.stderr);
        assert!(run.stderr.contains(cause), "{arguments}: {}", run.stderr);
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Run {
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into());
        Run { status: output.status.code().expect("a signal ended the program"), stdout, stderr }
    }
}
