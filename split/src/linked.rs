//! What the first part can reach, by the relocations in the linker's output.

use crate::module::Module;
use anyhow::{Result, ensure};
use std::collections::{HashMap, HashSet, VecDeque};
use std::ops::Range;
use wasmparser::{ExternalKind, KnownCustom, Linking, RelocationType, SymbolInfo};

/// A part of the name of the functions behind which the lazy part lies.
pub const GATE: &str = "gate_to_the_lazy_part";

/// What the first part cannot reach.
pub struct Deferred {
    pub slots: HashSet<usize>,
    /// For each address.
    pub bytes: Vec<bool>,
}

/// A function or a constant.
#[derive(Default)]
struct Symbol<'a> {
    name: &'a str,
    function: Option<u32>,
    addresses: Range<usize>,
    /// Where its bytes are in the file.
    place: Range<usize>,
}

/// A place in the file that refers to a symbol.
struct Reference {
    place: usize,
    symbol: usize,
    /// Or else it takes the symbol's address.
    is_call: bool,
}

pub struct Linked<'a> {
    pub module: Module<'a>,
    symbols: Vec<Symbol<'a>>,
    /// Each symbol that is reached, and the one from which it was reached first.
    reached: HashMap<usize, usize>,
}

impl<'a> Symbol<'a> {
    fn new(info: SymbolInfo<'a>, module: &Module) -> Self {
        match info {
            SymbolInfo::Func { index, name, .. } => {
                let place = module.body(index).map(|body| body.range()).unwrap_or_default();
                Self { name: name.unwrap_or_default(), function: Some(index), place, ..Self::default() }
            }
            SymbolInfo::Data { name, symbol: Some(data), .. } => {
                // What starts as zeros has no segment.
                let Some(segment) = module.segments.get(data.index as usize) else { return Self::default() };
                let from = |start| start + data.offset as usize..start + (data.offset + data.size) as usize;
                Self { name, function: None, addresses: from(segment.address), place: from(segment.place.start) }
            }
            _ => Self::default(),
        }
    }

    fn is_gate(&self) -> bool {
        self.name.contains(GATE)
    }
}

impl<'a> Linked<'a> {
    pub fn read(module: Module<'a>) -> Result<Self> {
        let mut symbols = Vec::new();
        let mut references = Vec::new();
        for section in &module.customs {
            match section.as_known() {
                KnownCustom::Linking(linking) => {
                    for subsection in linking {
                        let Linking::SymbolTable(table) = subsection? else { continue };
                        for info in table {
                            symbols.push(Symbol::new(info?, &module));
                        }
                    }
                }
                KnownCustom::Reloc(relocations) => {
                    let start = match section.name() {
                        "reloc.CODE" => module.code_start,
                        "reloc.DATA" => module.data_start,
                        _ => continue,
                    };
                    for entry in relocations.entries() {
                        let entry = entry?;
                        if entry.ty != RelocationType::TypeIndexLeb {
                            references.push(Reference {
                                place: start + entry.offset as usize,
                                symbol: entry.index as usize,
                                is_call: entry.ty == RelocationType::FunctionIndexLeb,
                            });
                        }
                    }
                }
                _ => {}
            }
        }
        ensure!(!references.is_empty(), "the module was linked without --emit-relocs");
        let to_gates: Vec<_> = references.iter().filter(|reference| symbols[reference.symbol].is_gate()).collect();
        ensure!(!to_gates.is_empty(), "no function named {GATE} is in use: it was renamed, or inlined");
        ensure!(
            !to_gates.iter().any(|reference| reference.is_call),
            "{GATE} is called directly, which brings the code behind it into the first part: call it by its address"
        );
        references.sort_unstable_by_key(|reference| reference.place);
        let reached = reach(&module, &symbols, &references);
        Ok(Self { module, symbols, reached })
    }

    pub fn deferred(&self) -> Deferred {
        let reached = || self.reached.keys().map(|&symbol| &self.symbols[symbol]);
        let functions: HashSet<_> = reached().filter_map(|symbol| symbol.function).collect();
        let slots = self.module.slots.iter().filter(|(_, function)| !functions.contains(function));
        let mut bytes = vec![false; self.module.data_end()];
        for segment in &self.module.segments {
            bytes[segment.address..][..segment.bytes.len()].fill(true);
        }
        for symbol in reached() {
            bytes[symbol.addresses.clone()].fill(false);
        }
        Deferred { slots: slots.map(|&(slot, _)| slot).collect(), bytes }
    }

    /// A line for all that is in the first part, the largest first: its bytes, its name, and what refers to it.
    pub fn listing(&self) -> String {
        let name = |symbol: usize| format!("{:#}", rustc_demangle::demangle(self.symbols[symbol].name));
        let size = |symbol: usize| self.symbols[symbol].place.len();
        let mut lines: Vec<_> = self.reached.iter().map(|(&to, &from)| (size(to), name(to), name(from))).collect();
        lines.sort_unstable();
        lines.iter().rev().map(|(size, name, from)| format!("{size}\t{name}\t{from}\n")).collect()
    }
}

/// `references` are in the order of their places.
fn reach(module: &Module, symbols: &[Symbol], references: &[Reference]) -> HashMap<usize, usize> {
    let exported = module.exports.iter().filter(|export| export.kind == ExternalKind::Func);
    let exported: HashSet<_> = exported.map(|export| Some(export.index)).collect();
    let roots = (0..symbols.len()).filter(|&symbol| exported.contains(&symbols[symbol].function));
    let mut queue: VecDeque<_> = roots.map(|root| (root, root)).collect();
    let mut reached = HashMap::new();
    while let Some((symbol, from)) = queue.pop_front() {
        if symbols[symbol].is_gate() || reached.contains_key(&symbol) {
            continue;
        }
        reached.insert(symbol, from);
        let first_from = |place| references.partition_point(|reference| reference.place < place);
        let inside = first_from(symbols[symbol].place.start)..first_from(symbols[symbol].place.end);
        queue.extend(references[inside].iter().map(|reference| (reference.symbol, symbol)));
    }
    reached
}
