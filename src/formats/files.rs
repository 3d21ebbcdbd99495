//! Reading files within the limits, and writing them whole or not at all.

use crate::diagnostic::{Diagnostic, Result};
use crate::limits;
use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;

/// A file's bytes.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    read_within_limit(path).map_err(|error| failure("cannot read the file", path, &error).into())
}

/// Replaces a file in one step, so that a failure leaves what was there.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    write_whole(path, bytes).map_err(|error| failure("cannot write the file", path, &error).into())
}

/// Whether two paths lead to one existing file, so that writing to one would replace the other.
pub fn is_same(first: &Path, second: &Path) -> bool {
    match (fs::canonicalize(first), fs::canonicalize(second)) {
        (Ok(first), Ok(second)) => first == second,
        _ => false,
    }
}

fn read_within_limit(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let stated_size = file.metadata()?.len();
    check_size(stated_size)?;

    // With a byte to spare, finding the end does not make the buffer grow.
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(stated_size as usize + 1)?;

    // A pipe or a device has no size to go by.
    file.take(limits::TRACE_BYTES + 1).read_to_end(&mut bytes)?;
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

fn check_size(bytes: u64) -> io::Result<()> {
    if bytes > limits::TRACE_BYTES {
        let message = format!("it is over the limit of {} MiB", limits::TRACE_BYTES >> 20);
        return Err(io::Error::new(ErrorKind::FileTooLarge, message));
    }
    Ok(())
}

fn write_whole(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Write through a link rather than replace it.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());

    match fs::metadata(&target) {
        // A pipe or a device must stay what it is.
        Ok(old) if !old.is_file() => fs::write(&target, bytes),
        // Renaming would take no notice of the old file's protection.
        Ok(old) if old.permissions().readonly() => Err(ErrorKind::PermissionDenied.into()),
        Ok(old) => stage_and_rename(&target, bytes, Some(old.permissions())),
        Err(_) => stage_and_rename(&target, bytes, None),
    }
}

/// Writes a temporary file in the target's folder, and gives it the target's name once it is whole.
fn stage_and_rename(
    target: &Path,
    bytes: &[u8],
    permissions: Option<Permissions>,
) -> io::Result<()> {
    let folder = match target.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    };

    // Created like any other file, since a temporary file's own permissions are private.
    let mut staged = tempfile::Builder::new()
        .prefix(".trackside")
        .make_in(folder, |path| File::create_new(path))?;

    staged.write_all(bytes)?;
    if let Some(permissions) = permissions {
        staged.as_file().set_permissions(permissions)?;
    }
    staged.as_file().sync_all()?;

    staged.persist(target)?;
    Ok(())
}

/// The system's error in plain words, with what to do about it.
fn failure(what: &str, path: &Path, error: &io::Error) -> Diagnostic {
    let own_words = error.to_string();

    let (cause, hint) = match error.kind() {
        ErrorKind::NotFound => ("no such file or folder", "check the name and the folder"),
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => (
            "permission denied",
            "choose another place, or ask for access",
        ),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => (
            "the disk is full",
            "free some space, or choose another disk",
        ),
        ErrorKind::IsADirectory => ("it is a folder", "name a file in it"),
        ErrorKind::FileTooLarge => (own_words.as_str(), "use a smaller file"),
        _ => (
            own_words.as_str(),
            "check the file, and that no other program holds it",
        ),
    };

    Diagnostic::error(format!("{what}: {cause}"))
        .in_file(path.display())
        .hint(hint)
}
