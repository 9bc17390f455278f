//! How regions are called. Each is a function of `(context, memory, fuel, TS, FP, SP)`. It either
//! tail-calls the next, or puts the last four in the context and returns the number of its exit.

use crate::context::{FUEL, NO_EXIT};
use crate::plan::PASSED;
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, AbiParam, Function, InstBuilder, MemFlagsData, Signature, Type};
use cranelift_codegen::isa::CallConv;

pub const TRUSTED: MemFlagsData = MemFlagsData::trusted();
pub const REGION_PARAMETERS: [Type; 6] = [I64, I64, I64, I32, I32, I32];

/// The fuel, then the values of [`PASSED`].
pub type State = [ir::Value; 4];
const STATE_TYPES: [Type; 4] = [I64, I32, I32, I32];
const STATE_CELLS: [usize; 4] = [FUEL, PASSED[0] as usize, PASSED[1] as usize, PASSED[2] as usize];

pub fn signature(convention: CallConv, parameters: &[Type]) -> Signature {
    let mut signature = Signature::new(convention);
    signature.params.extend(parameters.iter().copied().map(AbiParam::new));
    signature.returns.push(AbiParam::new(I32));
    signature
}

pub fn new_block<const N: usize>(
    cursor: &mut FuncCursor,
    types: [Type; N],
) -> (ir::Block, [ir::Value; N]) {
    let block = cursor.func.dfg.make_block();
    (block, types.map(|of| cursor.func.dfg.append_block_param(block, of)))
}

pub fn begin<const N: usize>(
    function: &mut Function,
    convention: CallConv,
    types: [Type; N],
) -> (FuncCursor<'_>, [ir::Value; N]) {
    function.signature = signature(convention, &types);
    let mut cursor = FuncCursor::new(function);
    let (block, parameters) = new_block(&mut cursor, types);
    cursor.insert_block(block);
    (cursor, parameters)
}

pub fn cell(index: usize) -> i32 {
    i32::try_from(index * 8).expect("the code and the exits are limited")
}

pub fn hand_back(cursor: &mut FuncCursor, context: ir::Value, state: State, exit: ir::Value) {
    for (value, index) in state.into_iter().zip(STATE_CELLS) {
        cursor.ins().store(TRUSTED, value, context, cell(index));
    }
    cursor.ins().return_(&[exit]);
}

/// The function `(context, memory, region)`, by which the host calls a region.
pub fn gateway(function: &mut Function) {
    let (mut cursor, [context, memory, region]) = begin(function, CallConv::SystemV, [I64; 3]);
    let mut arguments = vec![context, memory];
    for (of, index) in STATE_TYPES.into_iter().zip(STATE_CELLS) {
        arguments.push(cursor.ins().load(of, TRUSTED, context, cell(index)));
    }
    let signature = cursor.func.import_signature(signature(CallConv::Tail, &REGION_PARAMETERS));
    let call = cursor.ins().call_indirect(signature, region, &arguments);
    let exit = cursor.func.dfg.first_result(call);
    cursor.ins().return_(&[exit]);
}

/// The region that stands for all those that have not been translated.
pub fn missing_region(function: &mut Function) {
    let (mut cursor, [context, _, state @ ..]) = begin(function, CallConv::Tail, REGION_PARAMETERS);
    let exit = cursor.ins().iconst(I32, i64::from(NO_EXIT));
    hand_back(&mut cursor, context, state, exit);
}
