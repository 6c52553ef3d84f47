why3dir = $(pkgdatadir)/why3
dist_why3_DATA = \
    src/why3/copse-bv.gen \
    src/why3/copse-ce.drv \
    src/why3/copse-ce.sh \
    src/why3/copse.drv \
    src/why3/copse.gen
why3_DATA = copse.conf
CLEANFILES += copse.conf
EXTRA_DIST += src/why3/copse.conf.in
copse.conf: src/why3/copse.conf.in Makefile
	$(AM_V_GEN)$(fill_in) $(srcdir)/src/why3/copse.conf.in >$@
