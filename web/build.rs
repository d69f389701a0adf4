fn is_set(variable: &str, value: &str) -> bool {
    std::env::var(variable).is_ok_and(|found| found == value)
}

fn main() {
    // They tell `split/` which function and which constant each function refers to. A debug build is not split.
    if is_set("CARGO_CFG_TARGET_ARCH", "wasm32") && is_set("PROFILE", "release") {
        println!("cargo::rustc-link-arg-cdylib=--emit-relocs");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
