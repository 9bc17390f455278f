//! `--allow`: the folders whose files a running program may use.

use nut_chain::Result;
use nut_chain::som::FileServer;
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(next_help_heading = "Running")]
pub struct Access {
    /// Let the program use the files below this folder, as well as those below the current one
    #[arg(long, value_name = "FOLDER")]
    allow: Vec<PathBuf>,
}

impl Access {
    /// What serves the program's file calls.
    pub fn server(&self) -> Result<FileServer> {
        let server = FileServer::new(".".as_ref()).advising("--allow");
        self.allow.iter().try_fold(server, |server, folder| server.allow(folder))
    }
}
