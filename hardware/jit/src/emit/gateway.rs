//! The code that regions share: the way in from Rust, and the ways back.

use super::host::{Assembler, x64};
use crate::context::{
    CALL_HOST, DISPATCH, FUEL, HOST, HOST_STACK, HOST_STACK_LIMIT, MISS, NO_EXIT, REGIONS, SERVE,
    WAY_OUT, cell,
};
use dynasmrt::{DynasmApi, DynasmLabelApi};
use nut_sx::datapath::Node;

/// How much of the host's stack the calls that mirror the guest's may take. Past it, they are forgotten.
const MIRROR_BYTES: i32 = 8 << 10;

/// The function `(context, memory)`, which runs regions from PC on and gives the number of the exit
/// that ended them. With it come the context's cells for places in it, each with its offset.
pub fn gateway() -> (Vec<u8>, [(usize, usize); 4]) {
    let mut code = Assembler::new(0);
    let [ts_cell, fp_cell, sp_cell, pc_cell] =
        [Node::Ts, Node::Fp, Node::Sp, Node::Pc].map(|node| cell(node as usize));
    x64!(code
        ; push rbx; push rbp; push r12; push r13; push r14; push r15
        ; mov context, rdi
        ; mov memory, rsi
        ; mov [context + cell(HOST_STACK)], rsp
        ; lea rax, [rsp - MIRROR_BYTES]
        ; mov [context + cell(HOST_STACK_LIMIT)], rax
        ; mov fuel, [context + cell(FUEL)]
        ; mov ebx, [context + ts_cell]
        ; mov r12d, [context + fp_cell]
        ; mov ebp, [context + sp_cell]
        ; mov edx, [context + pc_cell]
    );

    // A guest's return that no call has mirrored comes back here.
    let dispatch = code.offset().0;
    x64!(code
        ; mov rsp, [context + cell(HOST_STACK)]
        ; again:
        ; call QWORD [context + rdx * 8 + cell(REGIONS)]
        ; jmp <again
    );

    // This stands for every region that has not been translated, or cannot run in this state.
    let miss = code.offset().0;
    x64!(code; mov [context + pc_cell], edx; mov eax, NO_EXIT as i32);

    // eax has the exit's number.
    let way_out = code.offset().0;
    x64!(code
        ; mov [context + cell(FUEL)], fuel
        ; mov [context + ts_cell], ebx
        ; mov [context + fp_cell], r12d
        ; mov [context + sp_cell], ebp
        ; mov rsp, [context + cell(HOST_STACK)]
        ; pop r15; pop r14; pop r13; pop r12; pop rbp; pop rbx
        ; ret
    );

    // Serves the trap of the word in eax, with TS in edx, and keeps every temporary.
    let call_host = code.offset().0;
    x64!(code
        ; push rsi; push rdi; push r8; push r9; push r10; push r11; push rbp
        ; mov rbp, rsp
        ; and rsp, -16
        ; mov rdi, [context + cell(HOST)]
        ; mov esi, eax
        ; call QWORD [context + cell(SERVE)]
        ; mov rsp, rbp
        ; pop rbp; pop r11; pop r10; pop r9; pop r8; pop rdi; pop rsi
        ; ret
    );
    let places = [(DISPATCH, dispatch), (MISS, miss), (WAY_OUT, way_out), (CALL_HOST, call_host)];
    (code.finalize().expect("its one label is defined"), places)
}
