//! As much of a module as splitting needs.

use anyhow::{Result, bail};
use std::ops::Range;
use wasmparser::{
    ConstExpr, CustomSectionReader, DataKind, ElementItems, ElementKind, Export, FuncType, FunctionBody, Global,
    Import, MemoryType, Operator, Parser, Payload, TableType, TypeRef,
};

pub struct Segment<'a> {
    pub address: usize,
    pub bytes: &'a [u8],
    /// Where those bytes are in the file.
    pub place: Range<usize>,
}

#[derive(Default)]
pub struct Module<'a> {
    /// The type section as it is written, and as it reads.
    pub types: &'a [u8],
    pub function_types: Vec<FuncType>,
    /// Those of functions, which have the first indices.
    pub imports: Vec<Import<'a>>,
    pub other_imports: Vec<Import<'a>>,
    /// For each function, its type.
    pub signatures: Vec<u32>,
    pub tables: Vec<TableType>,
    pub memories: Vec<MemoryType>,
    pub globals: Vec<Global<'a>>,
    pub exports: Vec<Export<'a>>,
    /// The table of functions, and for each slot that is filled its number and its function.
    pub function_table: u32,
    pub slots: Vec<(usize, u32)>,
    pub bodies: Vec<FunctionBody<'a>>,
    pub segments: Vec<Segment<'a>>,
    pub customs: Vec<CustomSectionReader<'a>>,
    /// Where those sections begin in the file. Relocations count from there.
    pub code_start: usize,
    pub data_start: usize,
}

fn offset(expression: &ConstExpr) -> Result<usize> {
    match expression.get_operators_reader().read()? {
        Operator::I32Const { value } => Ok(value as usize),
        other => bail!("a segment begins at {other:?}"),
    }
}

impl<'a> Module<'a> {
    pub fn read(file: &'a [u8]) -> Result<Self> {
        let mut module = Self::default();
        for payload in Parser::new(0).parse_all(file) {
            module.add(payload?, file)?;
        }
        Ok(module)
    }

    fn add(&mut self, payload: Payload<'a>, file: &'a [u8]) -> Result<()> {
        match payload {
            Payload::TypeSection(section) => {
                self.types = &file[section.range()];
                self.function_types = section.into_iter_err_on_gc_types().collect::<Result<_, _>>()?;
            }
            Payload::ImportSection(section) => {
                for import in section.into_imports() {
                    let import = import?;
                    if let TypeRef::Func(signature) = import.ty {
                        self.imports.push(import);
                        self.signatures.push(signature);
                    } else {
                        self.other_imports.push(import);
                    }
                }
            }
            Payload::FunctionSection(section) => {
                self.signatures.extend(section.into_iter().collect::<Result<Vec<_>, _>>()?);
            }
            Payload::TableSection(section) => {
                self.tables = section.into_iter().map(|table| Ok(table?.ty)).collect::<Result<_>>()?;
            }
            Payload::MemorySection(section) => self.memories = section.into_iter().collect::<Result<_, _>>()?,
            Payload::GlobalSection(section) => self.globals = section.into_iter().collect::<Result<_, _>>()?,
            Payload::ExportSection(section) => self.exports = section.into_iter().collect::<Result<_, _>>()?,
            Payload::ElementSection(section) => {
                for element in section {
                    let element = element?;
                    let (ElementKind::Active { table_index, offset_expr }, ElementItems::Functions(functions)) =
                        (element.kind, element.items)
                    else {
                        bail!("a table is filled in a way that is not known here");
                    };
                    self.function_table = table_index.unwrap_or(0);
                    for (function, slot) in functions.into_iter().zip(offset(&offset_expr)?..) {
                        self.slots.push((slot, function?));
                    }
                }
            }
            Payload::CodeSectionStart { range, .. } => self.code_start = range.start,
            Payload::CodeSectionEntry(body) => self.bodies.push(body),
            Payload::DataSection(section) => {
                self.data_start = section.range().start;
                for data in section {
                    let data = data?;
                    let DataKind::Active { offset_expr, .. } = &data.kind else { bail!("a data segment is passive") };
                    let place = data.range.end - data.data.len()..data.range.end;
                    self.segments.push(Segment { address: offset(offset_expr)?, bytes: data.data, place });
                }
            }
            Payload::CustomSection(section) => self.customs.push(section),
            Payload::Version { .. } | Payload::DataCountSection { .. } | Payload::End(_) => {}
            other => bail!("a section is not known here: {other:?}"),
        }
        Ok(())
    }

    /// `None` for an import.
    pub fn body(&self, function: u32) -> Option<&FunctionBody<'a>> {
        self.bodies.get((function as usize).checked_sub(self.imports.len())?)
    }

    pub fn type_of(&self, function: u32) -> &FuncType {
        &self.function_types[self.signatures[function as usize] as usize]
    }

    /// The memory at the start, from address 0 to the last constant.
    pub fn memory_image(&self) -> Vec<u8> {
        let mut image = vec![0; self.data_end()];
        for segment in &self.segments {
            image[segment.address..][..segment.bytes.len()].copy_from_slice(segment.bytes);
        }
        image
    }

    /// The address after the last constant.
    pub fn data_end(&self) -> usize {
        self.segments.iter().map(|segment| segment.address + segment.bytes.len()).max().unwrap_or(0)
    }
}
