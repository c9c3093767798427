fn main() -> std::process::ExitCode {
    stringmark::run_command_line()
}
