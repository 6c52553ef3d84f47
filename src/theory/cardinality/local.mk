# The theory of sorts that may run short of values.
