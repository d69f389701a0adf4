//! Decides which function goes in which part, and writes the two.

use crate::linked::Deferred;
use crate::module::Module;
use anyhow::{Result, bail};
use std::collections::{BTreeSet, HashMap};
use std::convert::Infallible;
use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{
    CodeSection, ConstExpr, DataSection, ElementSection, Elements, EntityType, ExportKind, ExportSection,
    FunctionSection, GlobalSection, ImportSection, MemorySection, RawSection, SectionId, TableSection,
};
use wasmparser::{ExternalKind, Operator};

/// The module from which the lazy part imports what the first part has. `web/loader/wasm.js` supplies it.
const FIRST: &str = "first";

pub struct Parts {
    pub first: Vec<u8>,
    pub lazy: Vec<u8>,
}

fn callees(module: &Module, function: u32) -> Result<Vec<u32>> {
    let mut callees = Vec::new();
    let Some(body) = module.body(function) else { return Ok(callees) };
    for operator in body.get_operators_reader()? {
        match operator? {
            Operator::Call { function_index } | Operator::ReturnCall { function_index } => callees.push(function_index),
            Operator::RefFunc { .. } => bail!("function {function} takes a function by ref.func, and not by its slot"),
            _ => {}
        }
    }
    Ok(callees)
}

/// Those functions and all that they call, but for the calls of any in `ends`.
fn with_callees(mut stack: Vec<u32>, calls: &[Vec<u32>], ends: &BTreeSet<u32>) -> BTreeSet<u32> {
    let mut found = BTreeSet::new();
    while let Some(function) = stack.pop() {
        if found.insert(function) && !ends.contains(&function) {
            stack.extend(&calls[function as usize]);
        }
    }
    found
}

/// One of the two modules. Its functions are named by their indices in the whole.
struct Part<'a> {
    whole: &'a Module<'a>,
    deferred: &'a Deferred,
    is_lazy: bool,
    imported: Vec<u32>,
    defined: Vec<u32>,
    indices: HashMap<u32, u32>,
}

impl Reencode for Part<'_> {
    type Error = Infallible;

    fn function_index(&mut self, function: u32) -> Result<u32, Error> {
        Ok(self.indices[&function])
    }
}

pub fn split(whole: &Module, deferred: &Deferred) -> Result<Parts> {
    if let Some(import) = whole.other_imports.first() {
        bail!("the import {} is no function", import.name);
    }
    let calls = (0..whole.signatures.len() as u32).map(|function| callees(whole, function));
    let calls = calls.collect::<Result<Vec<_>>>()?;
    let in_slots = |is_lazy| whole.slots.iter().filter(move |slot| deferred.slots.contains(&slot.0) == is_lazy);
    let exported = whole.exports.iter().filter(|export| export.kind == ExternalKind::Func).map(|export| export.index);
    let first = with_callees(in_slots(false).map(|slot| slot.1).chain(exported).collect(), &calls, &BTreeSet::new());
    let lazy = with_callees(in_slots(true).map(|slot| slot.1).collect(), &calls, &first);

    let part = |functions: &BTreeSet<u32>, is_lazy: bool| {
        let is_imported = |function: &u32| whole.body(*function).is_none() || is_lazy && first.contains(function);
        let (imported, defined): (Vec<_>, Vec<_>) = functions.iter().copied().partition(is_imported);
        let indices = imported.iter().chain(&defined).copied().zip(0..).collect();
        Part { whole, deferred, is_lazy, imported, defined, indices }
    };
    let (mut first, mut lazy) = (part(&first, false), part(&lazy, true));
    let mut lent: Vec<_> = lazy.imported.iter().copied().filter(|&function| whole.body(function).is_some()).collect();
    lent.sort_by_key(|function| first.indices[function]);
    Ok(Parts { first: first.write_first(&lent)?, lazy: lazy.write_lazy_part(&lent)? })
}

impl Part<'_> {
    /// `lent` are its functions that the lazy part calls. It exports those by number, and all else that they share by kind.
    fn write_first(&mut self, lent: &[u32]) -> Result<Vec<u8>> {
        let whole = self.whole;
        let (mut tables, mut memories, mut globals) = (TableSection::new(), MemorySection::new(), GlobalSection::new());
        let mut exports = ExportSection::new();
        for &export in &whole.exports {
            self.parse_export(&mut exports, export)?;
        }
        for (&table, index) in whole.tables.iter().zip(0..) {
            tables.table(self.table_type(table)?);
            exports.export(&format!("table{index}"), ExportKind::Table, index);
        }
        for (&memory, index) in whole.memories.iter().zip(0..) {
            memories.memory(self.memory_type(memory)?);
            exports.export(&format!("memory{index}"), ExportKind::Memory, index);
        }
        for (global, index) in whole.globals.iter().zip(0..) {
            self.parse_global(&mut globals, global.clone())?;
            exports.export(&format!("global{index}"), ExportKind::Global, index);
        }
        for (number, function) in lent.iter().enumerate() {
            exports.export(&number.to_string(), ExportKind::Func, self.indices[function]);
        }
        let mut module = self.begin(&self.function_imports(&[]));
        module.section(&tables).section(&memories).section(&globals).section(&exports);
        self.finish(module)
    }

    fn write_lazy_part(&mut self, lent: &[u32]) -> Result<Vec<u8>> {
        let (whole, mut imports) = (self.whole, self.function_imports(lent));
        for (index, &table) in whole.tables.iter().enumerate() {
            imports.import(FIRST, &format!("table{index}"), self.table_type(table)?);
        }
        for (index, &memory) in whole.memories.iter().enumerate() {
            imports.import(FIRST, &format!("memory{index}"), self.memory_type(memory)?);
        }
        for (index, global) in whole.globals.iter().enumerate() {
            imports.import(FIRST, &format!("global{index}"), self.global_type(global.ty)?);
        }
        self.finish(self.begin(&imports))
    }

    fn function_imports(&self, lent: &[u32]) -> ImportSection {
        let mut imports = ImportSection::new();
        for &function in &self.imported {
            let signature = EntityType::Function(self.whole.signatures[function as usize]);
            match lent.iter().position(|&other| other == function) {
                Some(number) => imports.import(FIRST, &number.to_string(), signature),
                None => {
                    let import = &self.whole.imports[function as usize];
                    imports.import(import.module, import.name, signature)
                }
            };
        }
        imports
    }

    /// The sections before the tables.
    fn begin(&self, imports: &ImportSection) -> wasm_encoder::Module {
        let mut functions = FunctionSection::new();
        for &function in &self.defined {
            functions.function(self.whole.signatures[function as usize]);
        }
        let mut module = wasm_encoder::Module::new();
        module.section(&RawSection { id: SectionId::Type.into(), data: self.whole.types });
        module.section(imports).section(&functions);
        module
    }

    /// The sections after the exports.
    fn finish(&mut self, mut module: wasm_encoder::Module) -> Result<Vec<u8>> {
        let (whole, mut code) = (self.whole, CodeSection::new());
        for body in self.defined.clone().into_iter().filter_map(|function| whole.body(function)) {
            self.parse_function_body(&mut code, body.clone())?;
        }
        module.section(&self.elements()).section(&code).section(&self.data());
        Ok(module.finish())
    }

    fn elements(&self) -> ElementSection {
        let slots = self.whole.slots.iter().filter(|slot| self.deferred.slots.contains(&slot.0) == self.is_lazy);
        let table = Some(self.whole.function_table).filter(|&table| table > 0);
        let mut section = ElementSection::new();
        for row in slots.collect::<Vec<_>>().chunk_by(|one, next| one.0 + 1 == next.0) {
            let functions = row.iter().map(|slot| self.indices[&slot.1]).collect();
            section.active(table, &ConstExpr::i32_const(row[0].0 as i32), Elements::Functions(functions));
        }
        section
    }

    /// The first part has zeros for the lazy part's constants, which compress well. The lazy part must write nothing but its own.
    fn data(&self) -> DataSection {
        let is_own = |address: usize| self.deferred.bytes.get(address).is_some_and(|&is| is) == self.is_lazy;
        let image = self.whole.memory_image();
        let start = self.whole.segments.iter().map(|segment| segment.address).min().unwrap_or(0);
        let written: Vec<_> = (start..image.len()).filter(|&address| !self.is_lazy || is_own(address)).collect();
        let mut section = DataSection::new();
        for row in written.chunk_by(|one, next| one + 1 == *next) {
            let bytes = row.iter().map(|&address| if is_own(address) { image[address] } else { 0 });
            section.active(0, &ConstExpr::i32_const(row[0] as i32), bytes);
        }
        section
    }
}
