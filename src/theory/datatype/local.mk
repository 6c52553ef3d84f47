# The theory of datatypes and codatatypes.
