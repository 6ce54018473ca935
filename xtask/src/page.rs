//! Serving and bundling the page.

use anyhow::Result;

use crate::{
    setup,
    shell::{CommandExt, node_tool},
    wasm::{self, Profile},
};

pub fn serve(vite_options: &[&str]) -> Result<()> {
    setup::node_modules()?;
    wasm::build(Profile::Quick)?;
    node_tool("vite").args(vite_options).run()
}

pub fn dist() -> Result<()> {
    setup::node_modules()?;
    wasm::build(Profile::Dist)?;
    node_tool("vite build").run()?;
    node_tool("vite build --mode single").run()?;
    node_tool("vite build --config npm/vite.config.js").run()?;
    node_tool("tsc --project npm").run()
}
