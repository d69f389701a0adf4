//! Splits the page's module into the first part, which the first view needs, and the lazy part.
//!
//! The page marks where the lazy part begins, with a function named [`linked::GATE`]. The linker's relocations say what
//! refers to what, so they show which table slots and constants the page can reach without passing a mark.
//! `wasm-bindgen` and `wasm-opt` rewrite every function, but move no slot and no constant, so that knowledge holds for
//! their result too. Every build checks this.
//!
//! Each part gets its slots, its constants and the functions that those call. The lazy part shares the first part's memory
//! and tables, and fills in what was left blank. So the first part can never call a function that has not arrived.
//!
//! The splitters that we know need unsafe code in the page and ES modules to load it, which the one file cannot have.

mod layout;
mod linked;
mod module;
mod parts;
#[cfg(test)]
mod tests;

use anyhow::{Context, Result, bail};
use linked::Linked;
use lzma_rust2::{CheckType, XzOptions, XzWriter};
use module::Module;
use parts::Parts;
use std::io::Write;
use std::path::Path;
use std::{env, fs};

/// A fifth smaller than gzip makes it, and many hosts would send a module with no compression at all.
fn xz(part: &[u8]) -> Result<Vec<u8>> {
    let mut options = XzOptions::with_preset(9);
    // The browser sets aside this much memory to unpack it.
    options.lzma_options.dict_size = 2 << 20;
    options.set_check_sum_type(CheckType::Crc32);
    let mut writer = XzWriter::new(Vec::new(), options)?;
    writer.write_all(part)?;
    Ok(writer.finish()?)
}

/// The two parts, and a listing of the first.
fn split(linked: &[u8], finished: &[u8]) -> Result<(Parts, String)> {
    let linked = Linked::read(Module::read(linked)?)?;
    let finished = Module::read(finished)?;
    layout::ensure_same(&linked.module, &finished)?;
    Ok((parts::split(&finished, &linked.deferred())?, linked.listing()))
}

fn main() -> Result<()> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let [linked, finished, folder] = &arguments[..] else {
        bail!("usage: interleave-split LINKED.wasm FINISHED.wasm FOLDER");
    };
    let read = |path| fs::read(path).with_context(|| format!("reading {path}"));
    let (parts, listing) = split(&read(linked)?, &read(finished)?).context("the module cannot be split")?;
    let folder = Path::new(folder);
    for (name, part) in [("first", parts.first), ("lazy", parts.lazy)] {
        fs::write(folder.join(format!("{name}.wasm.xz")), xz(&part)?)?;
        fs::write(folder.join(format!("{name}.wasm")), part)?;
    }
    Ok(fs::write(folder.join("first-part.txt"), listing)?)
}
