  // S-code traps for `sys`, `array` and `end`, with the top of its stack in TS.
  task automatic serve_trap;
    int word, top, sp, number, value;
    peek(IR, word);
    peek(TS, top);
    peek(SP, sp);
    number = word >>> 8;
    case (word & 255)
      22: begin
        allocate(top, value);
        poke(TS, value);
      end
      23: finish(0);
      36: begin
        system_call(number, top, value);
        if ((POPPING_CALLS >> number & 1) != 0) begin
          load(sp, value);
          poke(TS, value);
          poke(SP, sp - 1);
        end else if ((PUSHING_CALLS >> number & 1) != 0) begin
          store(sp + 1, top);
          poke(TS, value);
          poke(SP, sp + 1);
        end
      end
      default: fault("the microprogram uses `trap` for another instruction");
    endcase
  endtask
