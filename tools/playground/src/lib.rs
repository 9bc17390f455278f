//! The whole Nut system in one web page.
