# The gate library.
