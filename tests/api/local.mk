fail_allocations = -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc

check_PROGRAMS += tests/api/example tests/api/knapsack
tests_api_knapsack_SOURCES = docs/knapsack.c
tests_api_knapsack_LDADD = libcore.a $(core_libraries)
tests_api_example_SOURCES = docs/example.c
tests_api_example_LDADD = libcore.a $(core_libraries)

if HAVE_CMOCKA
check_PROGRAMS += tests/api/calls tests/api/threads tests/api/recovery tests/api/program
check_PROGRAMS += tests/api/theories
tests_api_theories_SOURCES = tests/api/theories.c tests/api/support.h
tests_api_calls_SOURCES = tests/api/calls.c tests/api/support.h
tests_api_threads_SOURCES = tests/api/threads.c tests/api/support.h
tests_api_recovery_SOURCES = tests/api/recovery.c tests/api/allocator.c tests/api/allocator.h
tests_api_recovery_LDFLAGS = $(fail_allocations)
tests_api_program_SOURCES = tests/api/program.c tests/api/allocator.c $(copse_SOURCES)
tests_api_program_LDFLAGS = $(fail_allocations),--wrap=main
endif
