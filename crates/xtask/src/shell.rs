//! Running other programs.

use std::{
    env,
    ffi::OsStr,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use anyhow::{Context, Result, ensure};

/// The checkout.
pub fn root() -> PathBuf {
    let here = env::var_os("CARGO_MANIFEST_DIR").map_or(env!("CARGO_MANIFEST_DIR").into(), PathBuf::from);
    here.ancestors().nth(2).unwrap_or(Path::new(".")).to_owned()
}

/// The per-user folder for tools, outside the checkout.
pub fn cache() -> Result<PathBuf> {
    let home = || env::home_dir().map(|home| home.join(".cache"));
    let base = ["XDG_CACHE_HOME", "LOCALAPPDATA"].into_iter().find_map(env::var_os).map(PathBuf::from).or_else(home);
    Ok(base.context("found no home folder to keep tools in; set XDG_CACHE_HOME")?.join("zigzag-lab"))
}

/// A program on `PATH`.
pub fn which(name: &str) -> Option<PathBuf> {
    let endings: &[&str] = if cfg!(windows) { &[".exe", ".cmd"] } else { &[""] };
    let path = env::var_os("PATH")?;
    env::split_paths(&path)
        .flat_map(|folder| endings.iter().map(move |ending| folder.join(format!("{name}{ending}"))))
        .find(|file| file.is_file())
}

pub fn program(name: &str) -> Command {
    Command::new(which(name).unwrap_or(name.into()))
}

pub fn cargo() -> Command {
    env::var_os("CARGO").map_or_else(|| program("cargo"), Command::new)
}

/// Runs a tool from `node_modules`, never a download.
pub fn npx() -> Command {
    let mut command = program("npx");
    command.args(["--no", "--"]);
    command
}

fn describe(command: &Command) -> String {
    let name = Path::new(command.get_program()).file_name().unwrap_or_default();
    [name].into_iter().chain(command.get_args()).map(OsStr::to_string_lossy).collect::<Vec<_>>().join(" ")
}

/// Runs a command to its end. What it prints goes to standard error, which leaves standard output for results.
pub fn run(command: &mut Command) -> Result<()> {
    eprintln!("→ {}", describe(command));
    let status =
        command.stdout(std::io::stderr()).status().with_context(|| format!("cannot start `{}`", describe(command)))?;
    ensure!(status.success(), "`{}` failed", describe(command));
    Ok(())
}

/// What a command prints, if it starts and succeeds.
pub fn output(command: &mut Command) -> Option<String> {
    let output = command.stderr(Stdio::null()).output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// Whether [`apt`] would install, and not only print its command.
pub fn can_apt() -> bool {
    which("apt-get").is_some() && output(program("id").arg("-u")).as_deref() == Some("0")
}

/// Installs Debian packages as root; anyone else is told the command.
pub fn apt(packages: &[&str]) -> Result<()> {
    ensure!(
        can_apt(),
        "some packages are missing. On Debian, run this and try again:\n\n  sudo apt-get install --no-install-recommends {}",
        packages.join(" ")
    );
    run(program("apt-get").arg("update"))?;
    run(program("apt-get")
        .args(["install", "--yes", "--no-install-recommends"])
        .args(packages)
        .env("DEBIAN_FRONTEND", "noninteractive"))
}
