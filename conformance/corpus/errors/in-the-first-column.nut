main ; The very first byte of a source is at line 1, column 1.
