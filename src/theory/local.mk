# The search engine, put together from the core and its theories.
