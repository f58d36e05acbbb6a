//! Reading the problem and writing the result.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::notation::MAX_INPUT_BYTES;

/// The name of the input in messages.
pub fn label(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() }
}

/// Reads just enough to know whether the limit on size is passed.
pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    let input: Box<dyn Read> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    input.take(MAX_INPUT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Writes to standard error. If that is closed there is nobody to tell.
pub fn tell(message: &str) {
    let _ = io::stderr().write_all(message.as_bytes());
}

/// Where the result goes.
pub enum Destination {
    Standard,
    /// A device or a pipe, which cannot be replaced.
    Stream(PathBuf),
    File(PathBuf),
}

impl Destination {
    /// Fails before any work is done if the result could not be written.
    pub fn open(output: Option<&Path>, input: &Path) -> io::Result<Self> {
        let Some(path) = output.filter(|path| *path != Path::new("-")) else { return Ok(Self::Standard) };
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => return Err(io::Error::other("it is a directory")),
            Ok(found) if !found.is_file() => return Ok(Self::Stream(path.into())),
            Ok(found) if found.permissions().readonly() => return Err(io::Error::other("it is read-only")),
            _ => {}
        }
        // Writes through a symbolic link, and not over it.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        if fs::canonicalize(input).is_ok_and(|input| input == path) {
            return Err(io::Error::other("it is the problem itself"));
        }
        temporary_beside(&path)?;
        Ok(Self::File(path))
    }

    pub fn would_replace(&self) -> bool {
        matches!(self, Self::File(path) if path.exists())
    }

    /// A file is replaced in one step, so a failure leaves it as it was. A closed pipe is no failure.
    pub fn write(&self, text: &str) -> io::Result<()> {
        let send = |stream: &mut dyn Write| stream.write_all(text.as_bytes()).and_then(|()| stream.flush());
        let sent = match self {
            Self::Standard => send(&mut io::stdout().lock()),
            Self::Stream(path) => send(&mut File::options().write(true).open(path)?),
            Self::File(path) => {
                let mut file = temporary_beside(path)?;
                send(file.as_file_mut())?;
                if let Ok(old) = fs::metadata(path) {
                    file.as_file().set_permissions(old.permissions())?;
                }
                file.as_file().sync_all()?;
                file.persist(path).map(drop).map_err(|failure| failure.error)
            }
        };
        sent.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
    }
}

/// A file with the usual permissions, in the same folder so that it can be renamed.
fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    tempfile::Builder::new().prefix(".rootscape").make_in(folder, |name| File::create_new(name))
}
