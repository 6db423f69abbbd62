//! What the path after `-o` stands for, once its symbolic links are followed.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf, is_separator};

use anyhow::{Context, Result, bail, ensure};

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

pub enum Target {
    StandardOutput,
    StandardError,
    /// A device, a pipe or an open descriptor: something that is written to, and never replaced.
    Stream(PathBuf),
    /// A file that may not exist yet, in a folder that does.
    File(PathBuf),
}

/// Whether the path can only be a folder, as `results/` and `results/.` are.
fn spells_folder(path: &Path) -> bool {
    let text = path.to_string_lossy();
    matches!(text.rsplit(is_separator).next(), Some("" | "." | ".."))
}

/// Whether `folder` lists the open descriptors of a process.
fn holds_descriptors(folder: &Path) -> bool {
    folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
}

/// Windows turns `NUL`, `CON` and the like into `\\.\NUL` when it makes a path absolute. `\\.\C:\x` is a file.
fn is_windows_device(absolute: &str) -> bool {
    absolute.strip_prefix(r"\\.\").is_some_and(|device| !device.contains(r":\") && !device.starts_with(r"UNC\"))
}

fn descriptor(path: PathBuf) -> Target {
    let is_own = path.starts_with("/dev/fd") || path.starts_with(format!("/proc/{}", std::process::id()));
    match path.file_name().and_then(|name| name.to_str()) {
        Some("1") if is_own => Target::StandardOutput,
        Some("2") if is_own => Target::StandardError,
        _ => Target::Stream(path),
    }
}

impl Target {
    /// Follows the links one by one, since the last may dangle, and one on the way may be a descriptor.
    pub fn find(given: &Path) -> Result<Self> {
        if cfg!(windows) && std::path::absolute(given).is_ok_and(|path| is_windows_device(&path.to_string_lossy())) {
            return Ok(Self::Stream(given.to_owned()));
        }
        let mut path = given.to_owned();
        for _ in 0..MAX_LINKS {
            ensure!(!spells_folder(&path), "it names a folder, not a file");
            let name = path.file_name().context("it names no file")?;
            let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
            let folder = fs::canonicalize(folder).with_context(|| format!("its folder {}", folder.display()))?;
            path = folder.join(name);
            if holds_descriptors(&folder) {
                return Ok(descriptor(path));
            }
            match fs::symlink_metadata(&path) {
                Ok(found) if found.is_symlink() => path = folder.join(fs::read_link(&path)?),
                Ok(found) if found.is_dir() => bail!("it is a folder, not a file"),
                Ok(found) if !found.is_file() => return Ok(Self::Stream(path)),
                Err(error) if error.kind() != ErrorKind::NotFound => return Err(error.into()),
                _ => return Ok(Self::File(path)),
            }
        }
        bail!("its symbolic links form a loop")
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn devices_of_windows_are_told_from_its_files() {
        assert!([r"\\.\NUL", r"\\.\con", r"\\.\pipe\words"].into_iter().all(super::is_windows_device));
        assert!(
            ![r"C:\NUL.d\x", r"\\.\C:\x", r"\\?\C:\NUL", r"\\server\share\x"].into_iter().any(super::is_windows_device)
        );
    }
}
