dnl The probes for CaDiCaL. They build src/sat/cadical.cc itself, so they ask for all that it uses.

dnl A program that starts a solver and prints CaDiCaL's version.
AC_DEFUN([COPSE_CADICAL_PROGRAM], [AC_LANG_PROGRAM([[
#include "sat/cadical.cc"
#include <cstdio>]], [[
cadical_delete(cadical_new(cadical_observer{}));
std::puts(CaDiCaL::Solver::version());]])])

dnl COPSE_CADICAL_LINK(LINKER-FLAGS, IF-IT-LINKS, IF-NOT)
dnl Sets cadical_version to what the program prints, or to nothing if it cannot be run.
AC_DEFUN([COPSE_CADICAL_LINK], [
  AC_LANG_PUSH([C++])
  saved_cppflags=$CPPFLAGS saved_ldflags=$LDFLAGS saved_libs=$LIBS
  CPPFLAGS="-I$srcdir/src $CPPFLAGS" LDFLAGS="$LDFLAGS $1" LIBS="-lcadical $LIBS"
  cadical_version=
  AC_LINK_IFELSE([COPSE_CADICAL_PROGRAM], [
    AS_IF([test "$cross_compiling" != yes],
      [cadical_version=`./conftest$EXEEXT 2>&AS_MESSAGE_LOG_FD`])
    $2], [$3])
  CPPFLAGS=$saved_cppflags LDFLAGS=$saved_ldflags LIBS=$saved_libs
  AC_LANG_POP([C++])
])

dnl Reads with_cadical and sets have_cadical. Turns enable_static_program to no unless the archive
dnl is the same version as the shared library: the linker may find it far from the header.
AC_DEFUN([COPSE_CHECK_CADICAL], [
  have_cadical=no
  AS_IF([test "$with_cadical" != no], [
    AC_MSG_CHECKING([for CaDiCaL])
    COPSE_CADICAL_LINK([], [have_cadical=yes], [])
    AC_MSG_RESULT([${cadical_version:-$have_cadical}])
  ])
  AS_IF([test "$have_cadical" = yes], [
    AC_DEFINE([HAVE_CADICAL], [1], [Unroll can use CaDiCaL.])
    AS_IF([test -z "$cadical_version" && test "$cross_compiling" != yes],
      [AC_MSG_WARN([a program with CaDiCaL does not start; try LDFLAGS=-Wl,-rpath,FOLDER])])
  ], [test "$with_cadical" = yes],
    [AC_MSG_ERROR([CaDiCaL was asked for, but is missing or unfit (Debian: libcadical-dev)])])
  AS_IF([test "$have_cadical" = yes && test "$enable_static_program" = yes], [
    AC_MSG_CHECKING([for the same CaDiCaL as an archive])
    shared_version=$cadical_version
    COPSE_CADICAL_LINK([-static], [], [])
    AS_IF([test -z "$cadical_version" || test "$cadical_version" != "$shared_version"],
      [enable_static_program=no])
    AC_MSG_RESULT([$enable_static_program])
  ])
])
