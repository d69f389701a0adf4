//! Holds both crates to the layers of `docs/architecture.md`.

mod source;
#[cfg(test)]
mod tests;

pub use source::{Source, read_crate};

use std::collections::{BTreeMap, BTreeSet};

/// All that is against the layers, each as a sentence. `layers` are the crate's top modules, from the bottom.
pub fn faults(layers: &[&str], sources: &[Source]) -> Vec<String> {
    let rank = |path: &[String]| layers.iter().position(|layer| path.first().is_some_and(|first| first == layer));
    let mut faults = Vec::new();
    for source in sources {
        let here = source.module.join("::");
        // A module that stands for others would hide where a name lives. `api` is there to do just that.
        if source.has_reexports && source.module.len() < 2 && here != "api" {
            faults.push(format!("crate::{here} re-exports names"));
        }
        let Some(own) = rank(&source.module) else {
            faults.extend((!here.is_empty()).then(|| format!("{here} is in no layer")));
            continue;
        };
        for path in source.paths.iter().filter(|path| rank(path).is_none_or(|other| other > own)) {
            faults.push(format!("{here} imports {}", path.join("::")));
        }
        // A higher layer may add methods to a type, and calling one takes no import.
        let (lower, higher): (Vec<_>, Vec<_>) = sources.iter().partition(|other| rank(&other.module) <= Some(own));
        for other in higher {
            for (owner, method) in other.methods.iter().filter(|(_, method)| source.methods_called.contains(method)) {
                let has_type = lower.iter().any(|lower| lower.types.contains(owner)) && !other.types.contains(owner);
                if has_type && lower.iter().all(|lower| !lower.functions.contains(method)) {
                    faults.push(format!("{here} calls {owner}::{method} of {}", other.module.join("::")));
                }
            }
        }
    }
    faults.extend(in_cycles(sources).into_iter().map(|module| format!("{module} is in a cycle of imports")));
    faults
}

/// Of the modules right inside the layers. The files of one such module may use each other freely.
fn in_cycles(sources: &[Source]) -> Vec<String> {
    let unit = |path: &[String]| path.get(..2).map(|unit| unit.join("::"));
    let mut imports: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for source in sources {
        let Some(own) = unit(&source.module) else { continue };
        let others = source.paths.iter().filter_map(|path| unit(path)).filter(|other| *other != own);
        imports.entry(own.clone()).or_default().extend(others);
    }
    let reaches_itself = |start: &&String| {
        let mut reached = BTreeSet::new();
        let mut open = vec![*start];
        while let Some(module) = open.pop() {
            open.extend(imports.get(module).into_iter().flatten().filter(|&next| reached.insert(next)));
        }
        reached.contains(start)
    };
    imports.keys().filter(reaches_itself).cloned().collect()
}
