//! The binary embeds `certificates/`, so it must be rebuilt when they change.

fn main() {
    println!("cargo::rerun-if-changed=certificates");
}
