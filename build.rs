//! Generates the list of embedded Prolog libraries.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("libraries.rs"), library_list(Path::new("src/prolog/library"))?)?;
    Ok(())
}

fn library_list(folder: &Path) -> Result<String, Box<dyn Error>> {
    println!("cargo::rerun-if-changed={}", folder.display());
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        names.extend(entry?.file_name().to_string_lossy().strip_suffix(".pl").map(str::to_owned));
    }
    names.sort();
    let mut list = String::from("&[\n");
    for name in names {
        let path =
            format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/src/prolog/library/{name}.pl")"#);
        writeln!(list, "({name:?}, include_str!({path})),")?;
    }
    Ok(list + "]")
}
