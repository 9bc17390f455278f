//! Holds the routine of each instruction in a microprogram to svm.
