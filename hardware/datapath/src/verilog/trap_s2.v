  // `trap n r`: 0 stops, 30 is an unknown call, 31 is `new`, and the rest are the system calls.
  task automatic serve_trap;
    int word, number, register, argument, value;
    peek(IR, word);
    number = word >> 22 & 31;
    register = word >> 17 & 31;
    argument = 0;
    if (register != 0) peek(r1 + register - 1, argument);
    if (word >> 27 != 31 || (word & 4095) != 12) fault("the microprogram uses `trap` for another instruction");
    case (number)
      0: finish(0);
      30: fault($sformatf("unknown system call %0d", argument));
      31: allocate(argument, value);
      default: system_call(number, argument, value);
    endcase
    if (register != 0 && (number == 31 || (PUSHING_CALLS >> number & 1) != 0)) poke(r1 + register - 1, value);
  endtask
