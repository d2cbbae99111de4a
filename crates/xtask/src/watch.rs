//! Noticing that a source file has been saved.

use std::{
    fs,
    path::{Path, PathBuf},
    thread,
    time::{Duration, SystemTime},
};

/// What the page is built from.
pub const SOURCES: [&str; 6] = ["crates", "web", "index.html", "Cargo.toml", "Cargo.lock", "Trunk.toml"];
const PAUSE: Duration = Duration::from_millis(250);

/// Each file, and when it was last written.
#[derive(Debug, Default, PartialEq)]
pub struct Snapshot(Vec<(PathBuf, Option<SystemTime>)>);

impl Snapshot {
    pub fn of(places: &[impl AsRef<Path>]) -> Self {
        let mut snapshot = Self::default();
        places.iter().for_each(|place| snapshot.add(place.as_ref()));
        snapshot.0.sort();
        snapshot
    }

    fn add(&mut self, path: &Path) {
        let Ok(entries) = fs::read_dir(path) else {
            return self.0.push((path.into(), fs::metadata(path).and_then(|file| file.modified()).ok()));
        };
        // Editors keep their own files beside the one being edited.
        let is_ours = |name: &str| !name.starts_with(['.', '#']) && !name.ends_with('~');
        entries
            .flatten()
            .filter(|entry| is_ours(&entry.file_name().to_string_lossy()))
            .for_each(|entry| self.add(&entry.path()));
    }

    /// Waits until the sources differ from this, and have stopped changing.
    pub fn wait_for_change(&mut self) {
        let mut has_changed = false;
        loop {
            thread::sleep(PAUSE);
            let before = std::mem::replace(self, Self::of(&SOURCES));
            match before == *self {
                true if has_changed => return,
                same => has_changed |= !same,
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_save_is_a_change_and_an_editors_own_file_is_not() -> std::io::Result<()> {
        let folder = std::env::temp_dir().join(format!("zigzag-watch-{}", std::process::id()));
        fs::create_dir_all(folder.join("src"))?;
        let file = fs::File::create(folder.join("src/lib.rs"))?;
        let before = Snapshot::of(&[&folder]);
        for name in [".lib.rs.swp", "lib.rs~", "#lib.rs#"] {
            fs::write(folder.join("src").join(name), "")?;
        }
        assert_eq!(Snapshot::of(&[&folder]), before);
        file.set_modified(SystemTime::UNIX_EPOCH)?;
        assert_ne!(Snapshot::of(&[&folder]), before);
        fs::remove_dir_all(folder)
    }
}
