  localparam int NOTHING = -2;  // no byte has been read ahead
  bit reads_tokens = 0;
  int ahead = NOTHING, newlines = 0, token_line = 0;

  function automatic int peek_byte();
    if (ahead == NOTHING) ahead = $fgetc(INPUT);
    return ahead;
  endfunction

  function automatic int take_byte();
    int character;
    character = peek_byte();
    ahead = NOTHING;
    if (character == 10 && reads_tokens) newlines++;
    return character;
  endfunction

  // The next byte of the token whose first `length` are in the buffer, or -1.
  function automatic int continuation(input int length);
    int first, next;
    first = memory[TOKEN_BUFFER];
    if (first == 40 || first == 41) return -1;  // a parenthesis
    if (first == 34) begin  // a string
      next = take_byte();
      if (next != 92) return next == 34 ? -1 : next;
      next = peek_byte();
      if (next != 110 && next != 116 && next != 92 && next != 34 && next != 39) return 92;
      next = take_byte();
      return next == 110 ? 10 : next == 116 ? 9 : next;
    end
    // A character may be a parenthesis, a blank or a semicolon.
    if (first == 39 && (length == 1 || length == 2 && memory[TOKEN_BUFFER + 1] == 92)) return take_byte();
    next = peek_byte();
    if (next <= 32 || next == 40 || next == 41 || next == 59 || next == 34) return -1;
    return take_byte();
  endfunction

  task automatic read_token;
    int next, length;
    length = 0;
    while (length == 0) begin
      next = 32;
      while (next >= 0 && next <= 32) begin
        next = take_byte();
        if (next == 59) while (next >= 0 && next != 10) next = take_byte();
      end
      token_line = newlines + 1;
      if (next < 0) next = 127;
      while (next >= 0) begin
        if (TOKEN_BUFFER + length == SIZE - 1) fault("token is too long");
        memory[TOKEN_BUFFER + length] = next;
        length++;
        // A byte-order mark is a blank.
        if (length == 3 && memory[TOKEN_BUFFER] == 239 && memory[TOKEN_BUFFER + 1] == 187 && next == 191) begin
          length = 0;
          next = -1;
        end else next = continuation(length);
      end
    end
    memory[TOKEN_BUFFER + length] = 0;
  endtask

  task automatic print_atom(input logic [30:0] head);
    case (head[30:24])
      // ATOMS
      default: fault("system call 10 needs an N-code list");
    endcase
  endtask

  int links[$];  // for each list that is open, its next cell

  task automatic print_list(input int list);
    int head, at;
    head = list;
    for (int count = 0; count == 0 || links.size() > 0; count++) begin
      if (count > 0) begin
        at = links.pop_back();
        if (at < 0 || at > SIZE - 2 || count > 2000000) fault("system call 10 needs an N-code list");
        head = memory[at];
        at = memory[at + 1];
        links.push_back(at);
      end
      if (head < 0) print_atom(head[30:0]);
      else begin
        $write("(");
        links.push_back(head);
      end
      at = 0;
      while (at == 0 && links.size() > 0) begin
        at = links.pop_back();
        if (at == 0) $write(")");
        else links.push_back(at);
      end
    end
  endtask

  // Makes a call, and gives its value in the language.
  task automatic system_call(input int number, input int argument, output int value);
    value = argument;
    case (number)
      1: $write("%0d", argument);
      2: put(OUTPUT, argument);
      3: begin
        $fflush(OUTPUT);
        if (reads_tokens) read_token;
        if (reads_tokens) value = TOKEN_BUFFER;
        else value = take_byte();
      end
      9: value = heap;
      10: print_list(argument);
      11: reads_tokens = 1;
      12: $write("%0d", token_line);
      13: finish(0);
      14: finish(argument);
      15: put(ERROR, argument);
      23: value = int'(cycles);
      20, 21, 22, 24: fault($sformatf("system call %0d needs the supervisor", number));
      25, 26, 27: fault("the test bench has no files");
      default: fault($sformatf("unknown system call %0d", number));
    endcase
    if (number == 11 || number == 12) value = 0;
  endtask
