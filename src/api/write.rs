//! Writing a repair into the user's files.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Engine;
use crate::prolog::State;
use crate::syntax::diagnostic::{Edit, Repair};

/// Why a repair was not written.
#[derive(Debug, thiserror::Error)]
#[error("{file} was not changed: {reason}")]
pub struct WriteError {
    file: String,
    reason: String,
}

impl Engine {
    /// Applies a repair to the files that this engine loaded. Each is replaced in one step, and
    /// keeps its encoding, its line ends and every byte outside the edits. Nothing is written if
    /// a file has changed since it was loaded.
    pub fn write_repair(&self, repair: &Repair) -> Result<(), WriteError> {
        let mut planned: Vec<(&Edit, PathBuf, Vec<u8>)> = Vec::new();
        for edit in &repair.edits {
            if !planned.iter().any(|done| Arc::ptr_eq(&done.0.region.source, &edit.region.source)) {
                let (path, bytes) =
                    self.edited_file(edit, repair).map_err(|reason| failure(edit, reason))?;
                planned.push((edit, path, bytes));
            }
        }
        planned.iter().try_for_each(|(edit, path, bytes)| {
            replace(path, bytes).map_err(|error| failure(edit, error.to_string()))
        })
    }

    /// The path and the new content of the file that `first` is in.
    fn edited_file(&self, first: &Edit, repair: &Repair) -> Result<(PathBuf, Vec<u8>), String> {
        let (source, state) = (&first.region.source, State::read(&self.machine));
        let mut loaded =
            state.files.sources().filter(|own| Arc::ptr_eq(self.machine.source(own.0), source));
        let path = loaded.find_map(|own| own.1).ok_or("it was not loaded from a file")?;
        if fs::metadata(path).is_ok_and(|metadata| metadata.permissions().readonly()) {
            return Err("it is read-only".to_owned());
        }
        let own = repair.edits.iter().filter(|edit| Arc::ptr_eq(&edit.region.source, source));
        let edits: Vec<_> =
            own.map(|edit| (edit.region.span.range(), edit.text.as_str())).collect();
        let bytes = fs::read(path).map_err(|error| error.to_string())?;
        Ok((path.to_owned(), source.edit_bytes(&bytes, &edits).map_err(|error| error.to_string())?))
    }
}

fn failure(edit: &Edit, reason: String) -> WriteError {
    WriteError { file: edit.region.file().to_owned(), reason }
}

/// Writes a file beside `path` and renames it, so that a reader sees the old content or the new.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let draft = path.with_file_name(format!(".whylog-{:016x}.tmp", fastrand::u64(..)));
    let mut file = File::create_new(&draft)?;
    let written = (|| {
        let old = fs::metadata(path)?;
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away. Anyone else's new file is rightly their own.
            let _ = fchown(&file, Some(old.uid()), Some(old.gid()));
        }
        file.set_permissions(old.permissions())?;
        file.write_all(bytes)?;
        file.sync_all()?;
        fs::rename(&draft, path)
    })();
    if written.is_err() {
        let _ = fs::remove_file(&draft);
    }
    written
}
