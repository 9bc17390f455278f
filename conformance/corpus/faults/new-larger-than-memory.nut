; The largest size does not wrap round the heap.
(def main () () (new 0x7FFFFFFF))
