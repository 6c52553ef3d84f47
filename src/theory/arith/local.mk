# The theory of integers and reals.
