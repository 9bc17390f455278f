//! Which lines and branch directions of a Nut program its runs have taken.
