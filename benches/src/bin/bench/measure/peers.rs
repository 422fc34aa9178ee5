//! The other solvers, and how each is installed and started.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Peer {
    SciPy,
    OrTools,
    SageMath,
    Flint,
    Lemon,
    Fflas,
    M4ri,
}

/// Where a peer comes from. `id` names it to `peers.py`, or names its C++ file.
enum Source {
    PyPi { id: &'static str, packages: &'static str },
    Debian { id: &'static str, packages: &'static str, libraries: &'static str },
}

impl Peer {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::SciPy => "SciPy",
            Self::OrTools => "OR-Tools",
            Self::SageMath => "SageMath",
            Self::Flint => "FLINT",
            Self::Lemon => "LEMON",
            Self::Fflas => "FFLAS-FFPACK",
            Self::M4ri => "M4RI",
        }
    }

    fn source(self) -> Source {
        let pypi = |id, packages| Source::PyPi { id, packages };
        let debian = |id, packages, libraries| Source::Debian { id, packages, libraries };
        let sage = "passagemath-modules passagemath-graphs passagemath-flint passagemath-pari";
        let blas = "-lopenblas -lgivaro -lgmpxx -lgmp";
        match self {
            Self::SciPy => pypi("scipy", "scipy"),
            Self::OrTools => pypi("ortools", "ortools"),
            Self::SageMath => pypi("sagemath", sage),
            Self::Flint => pypi("flint", "python-flint"),
            Self::Lemon => debian("lemon", "liblemon-dev", "-llemon"),
            Self::Fflas => debian("fflas", "fflas-ffpack libopenblas-dev", blas),
            Self::M4ri => debian("m4ri", "libm4ri-dev", "-lm4ri"),
        }
    }
}

/// Installs each peer when it is first needed.
pub(super) struct Installer {
    sources: PathBuf,
    folder: PathBuf,
    programs: HashMap<Peer, Option<PathBuf>>,
}

impl Installer {
    pub(super) fn new(sources: PathBuf, folder: PathBuf) -> Self {
        Self { sources, folder, programs: HashMap::new() }
    }

    /// The command that starts the peer on one thread, or `None` if it cannot be installed.
    pub(super) fn command(&mut self, peer: Peer) -> Option<Command> {
        if !self.programs.contains_key(&peer) {
            let program = self.install(peer);
            let program = program.inspect_err(|why| eprintln!("{} is missing: {why}", peer.name()));
            self.programs.insert(peer, program.ok());
        }
        let mut command = Command::new(self.programs[&peer].as_ref()?);
        if let Source::PyPi { id, .. } = peer.source() {
            command.arg(self.sources.join("peers.py")).arg(id);
        }
        command.env("OMP_NUM_THREADS", "1").env("OPENBLAS_NUM_THREADS", "1");
        // An inherited setting could hold OpenBLAS to slower kernels than the processor allows.
        command.env_remove("OPENBLAS_CORETYPE").env_remove("OPENBLAS_L2_SIZE");
        Some(command)
    }

    fn install(&self, peer: Peer) -> Result<PathBuf> {
        std::fs::create_dir_all(&self.folder)?;
        match peer.source() {
            Source::PyPi { packages, .. } => {
                let venv = self.folder.join("venv");
                let python = venv.join("bin/python");
                if !venv.join("bin/pip").exists() {
                    run(Command::new("python3").args(["-m", "venv"]).arg(&venv))?;
                }
                let pip = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"];
                run(Command::new(&python).args(pip).args(packages.split(' ')))?;
                Ok(python)
            }
            Source::Debian { id, packages, libraries } => {
                let source = self.sources.join(id).with_extension("cpp");
                let program = self.folder.join(id);
                if !is_newer(&program, &[&source, &self.sources.join("protocol.h")]) {
                    eprintln!("Building {}", peer.name());
                    let version = debian_packages(packages);
                    let mut compile = Command::new("c++");
                    compile.args(["-std=c++17", "-O3", "-march=native", "-DNDEBUG", "-w"]);
                    compile.arg(format!("-DPACKAGE_RELEASE=\"{version}\"")).arg(source);
                    run(compile.arg("-o").arg(&program).args(libraries.split(' ')))?;
                }
                Ok(program)
            }
        }
    }
}

/// Installs any of the packages that are absent, and returns the version of the first. A failure
/// only warns, as the library may have been installed in another way.
fn debian_packages(packages: &str) -> String {
    let version = |package: &str| {
        let format = "--showformat=${db:Status-Status} ${source:Upstream-Version}";
        let status = run(Command::new("dpkg-query").args(["--show", format, package])).ok()?;
        status.strip_prefix("installed ").map(String::from)
    };
    if packages.split(' ').any(|package| version(package).is_none()) {
        let apt = |arguments: &str| run(Command::new("apt-get").args(arguments.split(' ')));
        if let Err(why) = apt("update").and_then(|_| apt(&format!("install --yes g++ {packages}")))
        {
            eprintln!("Could not install {packages}, which needs Debian and root: {why}");
        }
    }
    packages.split(' ').next().and_then(version).unwrap_or_else(|| "of unknown version".into())
}

fn is_newer(product: &Path, sources: &[&Path]) -> bool {
    let changed = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
    sources.iter().all(|source| changed(product) > changed(source))
}

/// Runs a command quietly and returns what it printed.
fn run(command: &mut Command) -> Result<String> {
    let program = command.get_program().display().to_string();
    let output = command.output().map_err(|error| format!("{program}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{program}: {}", String::from_utf8_lossy(&output.stderr).trim()).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
