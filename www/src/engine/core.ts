// The Rust core and its generated types. Every other file reaches them through here.
export * from "../../wasm/proxlab.js";
