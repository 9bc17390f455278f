//! WebAssembly as a target of the Nut system.
