AC_INIT([copse], [0.1.0])
AC_CONFIG_SRCDIR([src/util/arena.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

# Assertions slow the solver down. Any CFLAGS of the user's own leave them in, and -DCOPSE_CHECKED
# adds the self-checks.
: "${CFLAGS=-O2 -g -DNDEBUG}"
AC_PROG_CC
AC_PROG_CXX
AC_PROG_LEX([noyywrap])
AC_PROG_YACC
AS_IF([test ! -f "$srcdir/parser/lexer.c" && test "$LEX" = :],
  [AC_MSG_ERROR([flex is required to build from a checkout (Debian: flex)])])
AS_IF([test ! -f "$srcdir/parser/parser.c" && test "$YACC" = yacc],
  [AC_MSG_ERROR([bison is required to build from a checkout (Debian: bison)])])
AM_PROG_AR
AC_SUBST([ARFLAGS], [cr])
LT_INIT
AC_CHECK_TOOL([OBJCOPY], [objcopy], [no])
AS_IF([test "$enable_static" = yes && test "$OBJCOPY" = no],
  [AC_MSG_WARN([without objcopy there will be no static library])])
AM_CONDITIONAL([WANTS_SHARED], [test "$enable_shared" = yes])
AM_CONDITIONAL([WANTS_STATIC], [test "$enable_static" = yes && test "$OBJCOPY" != no])

AC_CHECK_HEADER([gmp.h], [], [AC_MSG_ERROR([GMP is required (Debian: libgmp-dev)])])
AC_SEARCH_LIBS([__gmpz_init], [gmp], [], [AC_MSG_ERROR([GMP is required (Debian: libgmp-dev)])])
AC_SEARCH_LIBS([pthread_create], [pthread], [], [AC_MSG_ERROR([POSIX threads are required])])

# On a small file, loading shared libraries takes longer than solving.
AC_ARG_ENABLE([static-program],
  [AS_HELP_STRING([--disable-static-program], [let the program load the system's libraries])],
  [], [enable_static_program=yes])
AS_IF([test "$enable_static_program" = yes], [
  AC_MSG_CHECKING([whether the program can be linked statically])
  saved_ldflags=$LDFLAGS
  LDFLAGS="$LDFLAGS -static"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <gmp.h>]], [[mpz_t n; mpz_init(n);]])],
    [], [enable_static_program=no])
  LDFLAGS=$saved_ldflags
  AC_MSG_RESULT([$enable_static_program])
])

AC_ARG_WITH([cadical],
  [AS_HELP_STRING([--without-cadical], [run the unroll engine on copse's own SAT core])],
  [], [with_cadical=check])
m4_include([src/sat/cadical.m4])
COPSE_CHECK_CADICAL
AM_CONDITIONAL([HAVE_CADICAL], [test "$have_cadical" = yes])

AS_IF([test "$enable_static_program" = yes], [PROGRAM_LINKAGE=-all-static], [PROGRAM_LINKAGE=-static])
AC_SUBST([PROGRAM_LINKAGE])

AC_CHECK_HEADER([sys/prctl.h], [have_runner=yes], [have_runner=no])
AM_CONDITIONAL([HAVE_RUNNER], [test "$have_runner" = yes])

AC_CHECK_LIB([cmocka], [_cmocka_run_group_tests], [have_cmocka=yes], [have_cmocka=no])
AM_CONDITIONAL([HAVE_CMOCKA], [test "$have_cmocka" = yes])

AC_ARG_VAR([LAST_PROGRAM_FLAGS], [linker flags for the program alone, which come after LDFLAGS])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
