; An empty enum has no first value.
(enum)
