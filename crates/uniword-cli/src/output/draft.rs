//! A file that takes the place of an older one only when it is complete.

use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use tempfile::TempPath;

use super::signals::Cleaner;

/// Dropping a draft removes it.
pub struct Draft {
    file: File,
    path: TempPath,
    target: PathBuf,
    /// Whether the older file has an owner that we may not give the draft to.
    must_copy: bool,
    cleaner: Cleaner,
}

#[cfg(unix)]
fn give_owner(file: &File, older: &Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    let own = file.metadata()?;
    if (own.uid(), own.gid()) == (older.uid(), older.gid()) {
        return Ok(());
    }
    fchown(file, Some(older.uid()), Some(older.gid()))
}

#[cfg(not(unix))]
fn give_owner(_: &File, _: &Metadata) -> io::Result<()> {
    Ok(())
}

/// Writes `draft` over `target`, which stays the same file and so keeps its owner.
fn copy_over(draft: &Path, target: &Path) -> io::Result<()> {
    let mut source = File::open(draft)?;
    let mut older = File::options().write(true).truncate(true).open(target)?;
    io::copy(&mut source, &mut older)?;
    older.sync_all()
}

impl Draft {
    /// Starts a draft beside `target`, and returns a handle to write it through.
    pub fn create(target: PathBuf) -> Result<(Self, File)> {
        let older = fs::metadata(&target).ok();
        if older.is_some() {
            // A file that may not be written may not be replaced either.
            File::options().append(true).open(&target)?;
        }

        let folder = target.parent().context("it names no file")?;
        let cleaner = Cleaner::start();
        let mut temporary_file = cleaner.pause();
        let create = |path: &Path| File::options().write(true).create_new(true).open(path);
        let (file, path) = tempfile::Builder::new().prefix(".uniword-").make_in(folder, create)?.into_parts();
        *temporary_file = Some(path.to_path_buf());
        drop(temporary_file);

        // A change of owner clears some permissions, so it comes first.
        let must_copy = older.as_ref().is_some_and(|older| give_owner(&file, older).is_err());
        if let Some(older) = older {
            file.set_permissions(older.permissions())?;
        }
        let writer = file.try_clone()?;
        Ok((Self { file, path, target, must_copy, cleaner }, writer))
    }

    /// Puts the finished draft in its place. If that fails the draft stays, and the error names it.
    pub fn commit(mut self) -> Result<()> {
        self.file.sync_all()?;
        // Ctrl-C also ends the program that feeds us, and the end of its output is no success.
        self.cleaner.obey_pending_signal();
        let mut temporary_file = self.cleaner.pause();
        *temporary_file = None;
        let moved =
            if self.must_copy { copy_over(&self.path, &self.target) } else { fs::rename(&self.path, &self.target) };
        self.path.disable_cleanup(moved.is_err());
        // Where the draft was copied, it must be gone before a signal can end the process.
        let draft = self.path.to_path_buf();
        drop(self.path);
        moved.map_err(|error| {
            if draft.exists() {
                anyhow!("{error}; the complete output is kept in {}", draft.display())
            } else {
                error.into()
            }
        })
    }
}
