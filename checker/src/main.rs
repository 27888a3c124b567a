//! The program. Its commands are in the library's `cli` module.

fn main() -> std::process::ExitCode {
    idts_search::run_command_line()
}
