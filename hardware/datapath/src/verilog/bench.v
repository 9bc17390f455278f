// The test bench: the core's clock, its memory and its host. It runs program.hex with this process's
// input and output, and then writes `cycles N` to standard error.
//   iverilog -g2012 -o sim *.v && vvp -n sim [+program=FILE] [+max-steps=N]
`ifndef SYNTHESIS
module bench;
  // CONSTANTS
  localparam int INPUT = 32'h8000_0000, OUTPUT = 32'h8000_0001, ERROR = 32'h8000_0002;

  logic clock = 0, reset = 1, run = 0, host_write = 0;
  logic [5:0] host_select = 0;
  logic signed [31:0] read_data = 0, host_in = 0;
  wire read, write, starting, trap, alu_fails, no_routine, lost;
  wire signed [31:0] address, write_data, pc, stack_pointer, host_out;
  core processor (.*);

  int memory[];
  int marks[];  // for each word of the program: 1 if an instruction may start there, 2 if it is read-only
  int heap, instruction_address;
  longint cycles = 0;

  task automatic put(input int stream, input int character);
`ifdef VERILATOR
    $c("std::fputc(", character, ", ", stream == OUTPUT, " ? stdout : stderr);");
`else
    int unused;
    unused = $fputc(character & 255, stream);
`endif
  endtask

  task automatic finish(input int status);
    $fflush(OUTPUT);
    $fdisplay(ERROR, "cycles %0d", cycles);
`ifdef VERILATOR
    $c("std::exit(", status, ");");
`elsif __ICARUS__
    $finish_and_return(status);
`else
    $finish(0);
`endif
    #1;
  endtask

  task automatic fault(input string cause);
    $fflush(OUTPUT);
    $fdisplay(ERROR, "fault: %s at word %0d", cause, instruction_address);
    finish(3);
  endtask

  task automatic tick;
    #1 clock = 1;
    #1 clock = 0;
  endtask

  // ---- Registers, through the host's port ----

  task automatic peek(input int register, output int value);
    host_select = 6'(register % 64);
    #1 value = host_out;
  endtask

  task automatic poke(input int register, input int value);
    host_select = 6'(register % 64);
    host_in = value;
    host_write = 1;
    tick;
    host_write = 0;
  endtask

  // ---- Memory ----

  function automatic int mark(input int at);
    if (at < 0 || at >= marks.size()) return 0;
    return marks[at];
  endfunction

  task automatic load(input int at, output int value);
    if (at < 0 || at >= SIZE) fault("address outside memory");
    value = memory[at];
  endtask

  task automatic store(input int at, input int value);
    if (at < 0 || at >= SIZE) fault("address outside memory");
    if (mark(at) >= 2) fault("store below the data segment");
    memory[at] = value;
  endtask

  task automatic allocate(input int size, output int start);
    if (size < 0) fault("negative size for new");
    if (size > STACK_BASE - heap) fault("heap is full");
    start = heap;
    heap += size;
    for (int at = start; at < heap; at++) memory[at] = 0;
  endtask

  task automatic load_program;
    string name;
    int file, entry, at, word, flags;
    if (!$value$plusargs("program=%s", name)) name = "program.hex";
    file = $fopen(name, "r");
    if (file == 0) begin
      $fdisplay(ERROR, "error: cannot read %s, which `nut verilog PROGRAM` writes", name);
      finish(1);
    end
    if ($fscanf(file, "%h %h", entry, heap) != 2) begin
      $fdisplay(ERROR, "error: %s is not a program that `nut verilog` wrote", name);
      finish(1);
    end
    memory = new[SIZE];
    marks = new[heap];
    while ($fscanf(file, "%h %h %h", at, word, flags) == 3) begin
      memory[at] = word;
      marks[at] = flags;
    end
    $fclose(file);
    poke(PC, entry);
  endtask

  // For each place in the cache: one more than its line's number, whether that has been written,
  // and the cycle of its last use.
  int tags[], dirty[];
  longint used[];

  // Holds the core for as long as an access takes.
  task automatic wait_for_memory(input int at, input bit is_write);
    int line, first, place, trips;
    bit goes_through;
    trips = 1;
    if (CACHE_LINES != 0) begin
      line = at / LINE_WORDS;
      first = line * WAYS & CACHE_LINES - 1;
      place = first;
      for (int way = first; way < first + WAYS; way++)
        if (tags[place] != line + 1 && (tags[way] == line + 1 || used[way] < used[place])) place = way;
      goes_through = is_write && WRITES_THROUGH != 0;
      trips = int'(goes_through);
      if (tags[place] != line + 1 && !goes_through) begin
        trips = 1 + dirty[place];
        tags[place] = line + 1;
        dirty[place] = 0;
      end
      if (tags[place] == line + 1) used[place] = cycles;
      if (is_write && !goes_through) dirty[place] = 1;
    end
    repeat (trips * LATENCY) begin
      tick;
      cycles++;
    end
  endtask

  // ---- System calls ----

  // CALLS

  // TRAP

  // ---- The run ----

  initial begin
    longint instructions, max_steps;
    int age, word;
    bit traps;
    if (!$value$plusargs("max-steps=%d", max_steps)) max_steps = -1;
    instructions = 0;
    tags = new[CACHE_LINES];
    dirty = new[CACHE_LINES];
    used = new[CACHE_LINES];
    tick;
    reset = 0;
    load_program;
    forever begin
      if (starting) begin
        if (mark(pc) % 2 == 0) fault("jump outside the code");
        instruction_address = pc;
        if (stack_pointer > STACK_LIMIT && stack_pointer - 1 < STACK_CEILING) fault("stack is full");
        if (instructions == max_steps) fault("step limit reached");
        instructions++;
        age = 0;
      end
      if (lost) fault("the microprogram runs past its last word");
      if (age == RUNAWAY) fault("the microprogram never returns to `fetch`");
      age++;
      cycles++;
      if (read && !(alu_fails && (address < 0 || address >= SIZE))) begin
        load(address, word);
        read_data = word;
        #1;
      end
      if (alu_fails) fault("division by zero");
      if (write) store(address, write_data);
      if (read || write) wait_for_memory(address, write);
      if (no_routine) fault("no routine for the instruction");
      traps = trap;
      run = 1;
      tick;
      run = 0;
      if (traps) serve_trap;
    end
  end
endmodule
`endif
