  // Ecode traps for `stop`, and for `sys` with its number in FF, -1 for `new`, and its word in TS.
  task automatic serve_trap;
    int word, number, argument, value;
    peek(IR, word);
    peek(FF, number);
    peek(TS, argument);
    if ((word & 255) == 15) finish(0);
    if ((word & 255) != 9) fault("the microprogram uses `trap` for another instruction");
    if (number == -1) allocate(argument, value);
    else system_call(number, argument, value);
    poke(TS, value);
  endtask
