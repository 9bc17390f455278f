//! WebAssembly under Node, beside nvm, Lua and LuaJIT.

use super::timing::{Job, Times};
use super::{Bench, PROGRAMS, print_heading, print_row};
use nut_chain::stats::geometric_mean;
use nut_chain::{Error, Result, files};
use std::path::Path;

const HEADING: [&str; 8] = [
    "At -O3",
    "nvm, ms",
    "Node, ms",
    "with Node's start-up, ms",
    "Lua 5.4, ms",
    "LuaJIT, ms",
    "nvm ÷ Node",
    "with start-up",
];

impl Bench<'_> {
    pub fn node(&self) -> Result<()> {
        let installed = |name: &str| {
            let job = Job::new(name.as_ref(), self.scratch);
            job.clone().arguments(["-v"]).run().is_ok().then_some(job)
        };
        let Some(node) = installed("node") else {
            return files::print("\nWebAssembly is not timed, since `node` is not installed.\n");
        };
        let luas = ["lua5.4", "luajit"].map(installed);
        let [ncode, module, time] = ["ncode", "module", "time"].map(|name| self.scratch.join(name));
        let script = self.root.join("tools/playground/node/run.js");
        let node = node.arguments(["--no-warnings"]).arguments([&script, &module, &time]);
        print_heading(&HEADING)?;
        let mut ratios = [Vec::new(), Vec::new()];
        for name in PROGRAMS {
            let source = self.file(&format!("{name}.nut"));
            files::write(&ncode, self.nut("compile", &source).run()?.1)?;
            files::write(&module, self.nut("gen --target wasm -O3", &source).run()?.1)?;
            let (lua, older_lua) = (source.with_extension("lua"), self.scratch.join("older.lua"));
            // LuaJIT reads Lua 5.1, which has no attributes.
            let text = String::from_utf8_lossy(&files::read(&lua)?).replace(" <const>", "");
            files::write(&older_lua, text)?;
            let nvm = self.nut("run", &ncode);
            let (output, mut times) = (nvm.run()?.1, <[Times; 5]>::default());
            // Taking turns keeps a change in the machine's load out of the ratio.
            for _ in 0..self.arguments.runs {
                times[0].0.push(nvm.time(&output)?);
                times[2].0.push(node.time(&output)?);
                times[1].0.push(read_seconds(&time)?);
                for ((job, path), times) in luas.iter().zip([&lua, &older_lua]).zip(&mut times[3..])
                {
                    let job = job.clone().map(|job| job.arguments([path]));
                    times.0.extend(job.map(|job| job.time(&output)).transpose()?);
                }
            }
            let cell =
                |times: &Times| if times.0.is_empty() { "-".into() } else { times.to_string() };
            let mut row = Vec::from_iter([name.into()].into_iter().chain(times.iter().map(cell)));
            for (ratios, node) in ratios.iter_mut().zip(&times[1..]) {
                let ratio = times[0].median() / node.median();
                ratios.push(ratio);
                row.push(format!("{ratio:.1}"));
            }
            print_row(row)?;
        }
        let means = ratios.iter().map(|ratios| format!("{:.1}", geometric_mean(ratios)));
        print_row(
            ["**geometric mean**", "", "", "", "", ""].map(String::from).into_iter().chain(means),
        )
    }
}

/// What `run.js` measured: from the module's bytes to its exit, so with Node's compiling of it.
fn read_seconds(path: &Path) -> Result<f64> {
    let seconds = String::from_utf8_lossy(&files::read(path)?).parse();
    seconds.map_err(|_| Error::Failed("Node did not say how long the module took".into()))
}
