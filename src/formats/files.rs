//! Reading files within the limits, and writing them whole or not at all.

use crate::diagnostic::{Diagnostic, Result};
use crate::limits;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

/// A file's bytes.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let attempt = || {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        let mut bytes = Vec::new();
        if size <= limits::TRACE_BYTES {
            bytes.try_reserve_exact(size as usize + 1)?;
            // A pipe or a device has no size to go by.
            file.take(limits::TRACE_BYTES + 1).read_to_end(&mut bytes)?;
        }
        if size.max(bytes.len() as u64) > limits::TRACE_BYTES {
            let message = format!("it is over the limit of {} MiB", limits::TRACE_BYTES >> 20);
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
        }
        Ok(bytes)
    };
    attempt().map_err(|error| failure("cannot read the file", path, &error).into())
}

/// Replaces a file in one step, so that a failure leaves what was there.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let attempt = || {
        // Write through a link rather than replace it.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let existing = fs::metadata(&target).ok();
        if existing.as_ref().is_some_and(|old| !old.is_file()) {
            return fs::write(&target, bytes);
        }
        if existing
            .as_ref()
            .is_some_and(|old| old.permissions().readonly())
        {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        let folder = target
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        // Created like any other file, since a temporary file's own permissions are private.
        let create = |path: &Path| File::create_new(path);
        let mut staged = tempfile::Builder::new()
            .prefix(".trackside")
            .make_in(folder, create)?;
        staged.write_all(bytes)?;
        if let Some(old) = existing {
            staged.as_file().set_permissions(old.permissions())?;
        }
        staged.as_file().sync_all()?;
        staged
            .persist(&target)
            .map(drop)
            .map_err(|failed| failed.error)
    };
    attempt().map_err(|error| failure("cannot write the file", path, &error).into())
}

/// Whether two paths lead to one existing file, so that writing to one would replace the other.
pub fn is_same(a: &Path, b: &Path) -> bool {
    matches!((fs::canonicalize(a), fs::canonicalize(b)), (Ok(a), Ok(b)) if a == b)
}

fn failure(what: &str, path: &Path, error: &io::Error) -> Diagnostic {
    use io::ErrorKind::*;
    let (cause, hint) = match error.kind() {
        NotFound => (
            "no such file or folder".into(),
            "check the name and the folder",
        ),
        PermissionDenied | ReadOnlyFilesystem => (
            "permission denied".into(),
            "choose another place, or ask for access",
        ),
        StorageFull | QuotaExceeded => (
            "the disk is full".into(),
            "free some space, or choose another disk",
        ),
        IsADirectory => ("it is a folder".into(), "name a file in it"),
        FileTooLarge => (error.to_string(), "use a smaller file"),
        _ => (
            error.to_string(),
            "check the file, and that no other program holds it",
        ),
    };
    Diagnostic::error(format!("{what}: {cause}"))
        .in_file(path.display())
        .hint(hint)
}
