//! Processors described in a text file: the simulator, S2, Ecode and Verilog.
