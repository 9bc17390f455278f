; Ecode I: an instruction has one opcode, wherever its operands are.

(def version () () 1)
(def opcode-for (code) () (code-op code))
