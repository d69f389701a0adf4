//! What one Rust file refers to and defines. It reads tokens, so it sees inside macros such as `html!` too.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

#[derive(Default)]
pub struct Source {
    /// From the crate's root, such as `["sim", "run"]`.
    pub module: Vec<String>,
    /// Each path that starts with `crate` or `super`, from the crate's root.
    pub paths: BTreeSet<Vec<String>>,
    pub words: BTreeSet<String>,
    pub types: BTreeSet<String>,
    pub functions: BTreeSet<String>,
    /// Those of its `impl` blocks that are for no trait, each after its type.
    pub methods: BTreeSet<(String, String)>,
    pub methods_called: BTreeSet<String>,
    pub has_reexports: bool,
}

/// Every file under a crate's `src`.
pub fn read_crate(folder: &Path) -> Vec<Source> {
    read_folder(folder, "")
}

fn read_folder(folder: &Path, module: &str) -> Vec<Source> {
    let mut sources = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_string_lossy();
        let inner = if stem == "mod" || stem == "lib" { module.into() } else { format!("{module}/{stem}") };
        if path.is_dir() {
            sources.extend(read_folder(&path, &inner));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            sources.push(Source::new(&inner, &fs::read_to_string(&path).unwrap()));
        }
    }
    sources
}

impl Source {
    /// `module` has `/` between its parts.
    pub fn new(module: &str, code: &str) -> Self {
        let module: Vec<_> = module.split('/').filter(|part| !part.is_empty()).map(String::from).collect();
        let mut source = Self { module: module.clone(), ..Self::default() };
        source.scan(code.parse().unwrap(), &module, None);
        source
    }

    fn scan(&mut self, stream: TokenStream, module: &[String], impl_of: Option<&str>) {
        let tokens = Vec::from_iter(stream);
        let text = |back: usize, at: usize| at.checked_sub(back).map(|at| word(&tokens[at])).unwrap_or_default();
        for (at, token) in tokens.iter().enumerate() {
            let (before, name) = (text(1, at), word(token));
            match token {
                TokenTree::Group(group) if text(2, at) == "mod" => {
                    self.scan(group.stream(), &[module, &[before]].concat(), None);
                }
                TokenTree::Group(group) => {
                    if group.delimiter() == Delimiter::Parenthesis && text(2, at) == "." {
                        self.methods_called.insert(before);
                    }
                    self.scan(group.stream(), module, impl_type(&tokens[..at]).as_deref());
                }
                TokenTree::Ident(_) => {
                    match (&before[..], &name[..]) {
                        (":", _) if text(2, at) == ":" => {}
                        (_, "crate" | "super") => self.paths.extend(paths(&tokens[at..], module.to_vec())),
                        ("struct" | "enum", _) => _ = self.types.insert(name.clone()),
                        ("fn", _) => {
                            self.functions.insert(name.clone());
                            self.methods.extend(impl_of.map(|owner| (owner.into(), name.clone())));
                        }
                        (_, "use") => self.has_reexports |= before == "pub" || text(2, at) == "pub",
                        _ => {}
                    }
                    self.words.insert(name);
                }
                _ => {}
            }
        }
    }
}

/// Empty for a group.
fn word(token: &TokenTree) -> String {
    if matches!(token, TokenTree::Group(_)) { String::new() } else { token.to_string() }
}

/// The type, if these tokens end in the head of an `impl` block that is for no trait.
fn impl_type(tokens: &[TokenTree]) -> Option<String> {
    let head: Vec<_> = tokens.iter().rev().map(word).take_while(|word| !word.is_empty() && word != ";").collect();
    let is_inherent = head.last().is_some_and(|first| first == "impl") && head.iter().all(|word| word != "for");
    head.into_iter().rev().find(|word| is_inherent && word.starts_with(char::is_uppercase))
}

/// The path that these tokens begin with, or each one of a `use` list, going on from `path`.
fn paths(tokens: &[TokenTree], mut path: Vec<String>) -> Vec<Vec<String>> {
    match tokens.first() {
        Some(TokenTree::Group(list)) => {
            let entries = Vec::from_iter(list.stream());
            return entries.split(|token| word(token) == ",").flat_map(|entry| paths(entry, path.clone())).collect();
        }
        Some(TokenTree::Ident(name)) if name == "crate" => path.clear(),
        Some(TokenTree::Ident(name)) if name == "super" => _ = path.pop(),
        Some(TokenTree::Ident(name)) if name == "self" => {}
        Some(token) => path.push(word(token)),
        None => return Vec::new(),
    }
    match tokens {
        [_, one, other, rest @ ..] if word(one) == ":" && word(other) == ":" => paths(rest, path),
        // As in `pub(crate)`.
        [only] if ["crate", "super"].contains(&&word(only)[..]) => Vec::new(),
        _ => vec![path],
    }
}
