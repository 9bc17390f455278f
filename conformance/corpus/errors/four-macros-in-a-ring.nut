; A macro cannot use itself, however many others lie between.
(defm a () () (b))
(defm b () () (c))
(defm c () () (d))
(defm d () () (a))
(def main () () (a))
