//! What a command makes, and the file that keeps it.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::error::{Error, ErrorKind};
use super::source::{argument, normalised};

/// The text that was made of a source.
#[derive(Clone, Debug)]
#[must_use = "it is not in any file until it is written"]
pub struct Output {
    pub(super) text: String,
    pub(super) warnings: Vec<String>,
    /// The subcommand that makes it.
    pub(super) verb: &'static str,
    pub(super) source: PathBuf,
}

impl Output {
    /// The text. It is the same on every run and every system, and its lines end in `\n`.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The warnings about dead rules, each with its place in the source.
    pub fn warnings(&self) -> impl ExactSizeIterator<Item = &str> {
        self.warnings.iter().map(String::as_str)
    }

    /// Replaces the file at `path`, whole or not at all. A file that has this text already is not
    /// touched, so nothing is rebuilt.
    ///
    /// # Errors
    /// [`ErrorKind::File`] if it cannot be written, or is the source.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        self.refuse_source(path)?;
        replace(path, self.text.as_bytes()).map_err(|error| Error::io("write", path, &error))
    }

    /// Checks that the file at `path` has this text, but for a byte-order mark and `\r\n`.
    ///
    /// # Errors
    /// [`ErrorKind::Stale`] with the command that renews it, or [`ErrorKind::File`] if it cannot be
    /// read, or is the source.
    pub fn check(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        self.refuse_source(path)?;
        let state = match fs::read(path).map(|it| normalised(&String::from_utf8_lossy(&it))) {
            Ok(text) if text == self.text => return Ok(()),
            Ok(text) => {
                let lines = text.split_inclusive('\n').zip(self.text.split_inclusive('\n'));
                format!("stale from line {}", lines.take_while(|(a, b)| a == b).count() + 1)
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => "missing".to_owned(),
            Err(error) => return Err(Error::io("read", path, &error)),
        };
        let [source, output] = [&self.source, path].map(|it| argument(&it.to_string_lossy()));
        let help = format!("to renew it, run: pratt {} {source} --output {output}", self.verb);
        Err(Error::new(ErrorKind::Stale, &format!("{} is {state}", path.display()), Some(&help)))
    }

    fn refuse_source(&self, path: &Path) -> Result<(), Error> {
        // The comparison opens both, which would wait for the other end of a pipe.
        let are_files = path.is_file() && self.source.is_file();
        if are_files && same_file::is_same_file(path, &self.source).unwrap_or(false) {
            let message = format!("the output {} is the source itself", path.display());
            return Err(Error::new(ErrorKind::File, &message, Some("name another file")));
        }
        Ok(())
    }
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = match fs::metadata(path) {
        // A pipe or a device is written to, and must stay what it is.
        Ok(old) if !old.is_file() => return fs::write(path, bytes),
        Ok(_) if fs::read(path).is_ok_and(|it| it == bytes) => return Ok(()),
        Ok(old) => Some(old),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let path = behind_links(path);
    let folder = path.parent().unwrap_or(Path::new(""));
    let mut new = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    new.as_file_mut().write_all(bytes)?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file().sync_all()?;
    new.persist(path).map(drop).map_err(|failure| failure.error)
}

/// The file that a link names, which need not exist. `metadata` has refused any circle.
fn behind_links(path: &Path) -> PathBuf {
    match fs::read_link(path) {
        Ok(target) => behind_links(&path.parent().unwrap_or(Path::new("")).join(target)),
        Err(_) => path.to_owned(),
    }
}
