# The theory of bit-vectors.
