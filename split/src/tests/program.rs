//! Writes a small program as the linker would: a module with a symbol and a relocation for everything.

use wasm_encoder::{
    CodeSection, ConstExpr, CustomSection, DataSection, DataSymbolDefinition, ElementSection, Elements, Encode,
    ExportKind, ExportSection, Function, FunctionSection, LinkingSection, MemorySection, MemoryType, RefType,
    SymbolTable, TableSection, TableType, TypeSection, ValType,
};
use wasmparser::RelocationType;

/// What a function or a constant does with another.
#[derive(Clone, Copy)]
pub enum Use {
    Calls(&'static str),
    /// Holds the slot of a function, or the address of a constant.
    PointsTo(&'static str),
}

#[derive(Clone)]
pub struct Program {
    /// The first is exported. Each begins with the number of its own slot, so that a test can tell them apart.
    pub functions: Vec<(&'static str, Vec<Use>)>,
    /// Each holds its own name, and then its pointers.
    pub constants: Vec<(&'static str, Vec<Use>)>,
    pub first_slot: usize,
    pub first_address: usize,
    pub has_relocations: bool,
}

/// Each constant has this many bytes.
const CONSTANT_SIZE: usize = 32;

struct Relocation {
    kind: RelocationType,
    /// The function or constant that holds it, and how far into that it lies.
    holder: usize,
    offset: usize,
    symbol: usize,
}

impl Program {
    /// Functions come first among the symbols, so a function's symbol is also its index.
    fn symbol(&self, name: &str) -> usize {
        self.functions.iter().chain(&self.constants).position(|symbol| symbol.0 == name).expect("a known name")
    }

    /// A function's slot, or a constant's address.
    pub fn pointer(&self, name: &str) -> usize {
        match self.symbol(name).checked_sub(self.functions.len()) {
            Some(constant) => self.first_address + constant * CONSTANT_SIZE,
            None => self.first_slot + self.symbol(name),
        }
    }

    fn pointer_kind(&self, name: &str, to_function: RelocationType, to_constant: RelocationType) -> RelocationType {
        if self.symbol(name) < self.functions.len() { to_function } else { to_constant }
    }

    fn code(&self) -> (CodeSection, Vec<Relocation>) {
        let mut section = CodeSection::new();
        let mut relocations = Vec::new();
        for (holder, (own_name, uses)) in self.functions.iter().enumerate() {
            let mut function = Function::new([]);
            function.instructions().i32_const(self.pointer(own_name) as i32).drop();
            for &used in uses {
                // It follows the opcode.
                let offset = function.byte_len() + 1;
                let (kind, name) = match used {
                    Use::Calls(name) => {
                        function.instructions().call(self.symbol(name) as u32);
                        (RelocationType::FunctionIndexLeb, name)
                    }
                    Use::PointsTo(name) => {
                        function.instructions().i32_const(self.pointer(name) as i32).drop();
                        (self.pointer_kind(name, RelocationType::TableIndexSleb, RelocationType::MemoryAddrSleb), name)
                    }
                };
                relocations.push(Relocation { kind, holder, offset, symbol: self.symbol(name) });
            }
            function.instructions().end();
            section.function(&function);
        }
        (section, relocations)
    }

    fn data(&self) -> (DataSection, Vec<Relocation>) {
        let mut section = DataSection::new();
        let mut relocations = Vec::new();
        for (holder, (own_name, uses)) in self.constants.iter().enumerate() {
            let mut bytes = own_name.as_bytes().to_vec();
            for &(Use::Calls(name) | Use::PointsTo(name)) in uses {
                let kind = self.pointer_kind(name, RelocationType::TableIndexI32, RelocationType::MemoryAddrI32);
                relocations.push(Relocation { kind, holder, offset: bytes.len(), symbol: self.symbol(name) });
                bytes.extend((self.pointer(name) as u32).to_le_bytes());
            }
            bytes.resize(CONSTANT_SIZE, 0);
            section.active(0, &ConstExpr::i32_const(self.pointer(own_name) as i32), bytes);
        }
        (section, relocations)
    }

    fn symbols(&self) -> LinkingSection {
        let mut table = SymbolTable::new();
        for ((name, _), index) in self.functions.iter().zip(0..) {
            table.function(0, index, Some(name));
        }
        for ((name, _), index) in self.constants.iter().zip(0..) {
            table.data(0, name, Some(DataSymbolDefinition { index, offset: 0, size: CONSTANT_SIZE as u32 }));
        }
        let mut section = LinkingSection::new();
        section.symbol_table(&table);
        section
    }

    /// The sections before the code.
    fn declarations(&self) -> wasm_encoder::Module {
        let count = self.functions.len() as u32;
        let mut types = TypeSection::new();
        types.ty().function([] as [ValType; 0], []);
        let mut functions = FunctionSection::new();
        for _ in 0..count {
            functions.function(0);
        }
        let mut tables = TableSection::new();
        tables.table(TableType {
            element_type: RefType::FUNCREF,
            table64: false,
            minimum: 64,
            maximum: None,
            shared: false,
        });
        let mut memories = MemorySection::new();
        memories.memory(MemoryType { minimum: 1, maximum: None, memory64: false, shared: false, page_size_log2: None });
        let mut exports = ExportSection::new();
        exports.export(self.functions[0].0, ExportKind::Func, 0);
        let mut elements = ElementSection::new();
        elements.active(None, &ConstExpr::i32_const(self.first_slot as i32), Elements::Functions((0..count).collect()));
        let mut module = wasm_encoder::Module::new();
        module
            .section(&types)
            .section(&functions)
            .section(&tables)
            .section(&memories)
            .section(&exports)
            .section(&elements);
        module
    }

    pub fn link(&self) -> Vec<u8> {
        let (code, in_code) = self.code();
        let (data, in_data) = self.data();
        let mut module = self.declarations();
        module.section(&code).section(&data);
        let bare = module.clone().finish();
        if !self.has_relocations {
            return bare;
        }
        let read = crate::module::Module::read(&bare).unwrap();
        let bodies: Vec<_> = read.bodies.iter().map(|body| body.range().start - read.code_start).collect();
        let segments: Vec<_> = read.segments.iter().map(|segment| segment.place.start - read.data_start).collect();
        module.section(&self.symbols());
        module.section(&relocation_section("reloc.CODE", &in_code, &bodies));
        module.section(&relocation_section("reloc.DATA", &in_data, &segments));
        module.finish()
    }
}

/// `starts` says where each holder begins in its section.
fn relocation_section(name: &'static str, relocations: &[Relocation], starts: &[usize]) -> CustomSection<'static> {
    // The number of the section, which the splitter knows by the name instead.
    let mut data = vec![0];
    relocations.len().encode(&mut data);
    for &Relocation { kind, holder, offset, symbol } in relocations {
        data.push(kind as u8);
        (starts[holder] + offset).encode(&mut data);
        symbol.encode(&mut data);
        if matches!(kind, RelocationType::MemoryAddrSleb | RelocationType::MemoryAddrI32) {
            // The addend.
            data.push(0);
        }
    }
    CustomSection { name: name.into(), data: data.into() }
}
