# The theory of arrays.
