//! The `rootscape` command. Its code is in `src/front/terminal`, so that the Python package can install it too.

use std::process::ExitCode;

use rootscape::internal::{Allocator, terminal};

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn main() -> ExitCode {
    ExitCode::from(terminal::main(std::env::args_os()))
}
