//! A throwaway crate, built with cargo and measured with `size` from binutils.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use crate::Result;

const BENCHES: &str = env!("CARGO_MANIFEST_DIR");

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    Release,
}

/// Bytes in a release binary.
#[derive(Clone, Copy)]
pub struct Size {
    pub code: u64,
    /// Constants, such as tables.
    pub data: u64,
}

impl Size {
    pub fn over(self, base: Self) -> Self {
        Self {
            code: self.code.saturating_sub(base.code),
            data: self.data.saturating_sub(base.data),
        }
    }
}

pub struct Scratch {
    folder: PathBuf,
}

impl Scratch {
    /// A crate with nothing built, whose dependencies have the benchmark's versions.
    ///
    /// `manifest` follows `[dependencies]`, and `$BENCHES` in it is the benchmark's folder.
    pub fn new(manifest: &str) -> Result<Self> {
        let folder = Path::new(BENCHES).join("target/scratch");
        if folder.exists() {
            fs::remove_dir_all(&folder)?;
        }
        let scratch = Self { folder };
        let package = "[package]\nname = 'scratch'\nedition = '2024'\n[workspace]\n[dependencies]";
        let manifest = manifest.replace("$BENCHES", BENCHES);
        // A dependency by path would be compiled incrementally, unlike one from a registry.
        let profile = "[profile.dev.package.'*']\nincremental = false";
        scratch.write("Cargo.toml", &format!("{package}\n{manifest}\n{profile}"))?;
        scratch.write("Cargo.lock", include_str!("../../Cargo.lock"))?;
        scratch.write("src/main.rs", "fn main() {}")?;
        output(scratch.cargo().arg("fetch"))?;
        Ok(scratch)
    }

    /// Replaces a file with what `pratt generate` makes of it. As a library, the generator would turn
    /// on proc-macro2's `span-locations`, which slows the rows that parse Rust.
    pub fn generate(&self, path: &str) -> Result {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(Path::new(BENCHES).join(".."));
        cargo.args(["run", "--quiet", "-p", "pratt-cli", "--", "generate"]);
        self.write(path, &output(cargo.arg(self.folder.join(path)))?)
    }

    pub fn write(&self, path: &str, text: &str) -> Result {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().unwrap_or(&self.folder))?;
        Ok(fs::write(path, text)?)
    }

    pub fn build(&self, profile: Profile) -> Result<Duration> {
        let profile = match profile {
            Profile::Debug => "dev",
            Profile::Release => "release",
        };
        let start = Instant::now();
        output(self.cargo().args(["build", "--offline", "--profile", profile]))?;
        Ok(start.elapsed())
    }

    pub fn size(&self) -> Result<Size> {
        self.build(Profile::Release)?;
        let binary = self.folder.join("target/release/scratch");
        let sections = output(Command::new("size").arg("-A").arg(binary))?;
        let section = |name: &str| -> Result<u64> {
            let line = sections.lines().find(|line| line.split(' ').next() == Some(name));
            let bytes = line.and_then(|line| line.split_whitespace().nth(1));
            Ok(bytes.ok_or_else(|| format!("the binary has no section `{name}`"))?.parse()?)
        };
        Ok(Size { code: section(".text")?, data: section(".rodata")? + section(".data.rel.ro")? })
    }

    /// Bytes of source after macro expansion, without whitespace.
    pub fn expanded_size(&self) -> Result<u64> {
        let expand = ["rustc", "--offline", "--release", "--", "-Zunpretty=expanded"];
        let source = output(self.cargo().args(expand))?;
        Ok(source.split_whitespace().map(|word| word.len() as u64).sum())
    }

    fn cargo(&self) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        // A shared target folder or a compiler cache would make a clean build warm.
        cargo.current_dir(&self.folder).env("CARGO_TARGET_DIR", "target").env("RUSTC_WRAPPER", "");
        // Printing an expansion is unstable. This allows it in the scratch crate alone, and is always
        // set because a change in it rebuilds the dependencies.
        cargo.env("RUSTC_BOOTSTRAP", "scratch");
        cargo
    }
}

fn output(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.output().map_err(|error| format!("cannot run `{program}`: {error}"))?;
    if !output.status.success() {
        let log = String::from_utf8_lossy(&output.stderr);
        return Err(format!("`{program}` failed:\n{log}").into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
