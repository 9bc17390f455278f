; With several items after the formals, the first is read as the locals.
(def main () (print 1) (print 2))
