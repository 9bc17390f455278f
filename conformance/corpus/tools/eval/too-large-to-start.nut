; An object may fill the heap before any function has started.
; flags: --tool eval
