# The generated files go into the tarball, which therefore builds without flex and bison.
AM_YFLAGS = -d -Wno-yacc
AM_CPPFLAGS += -I$(builddir)/parser -I$(srcdir)/parser
BUILT_SOURCES += parser/parser.h
core_sources += parser/lexer.l parser/parser.y
