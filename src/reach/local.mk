# The reach engine.
