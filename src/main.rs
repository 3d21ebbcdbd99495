fn main() -> std::process::ExitCode {
    trackside::run()
}
