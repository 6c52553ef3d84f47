# libcopse as WebAssembly, without CaDiCaL. scripts/web runs this from the root of the sources.
out := build-web
objects_folder := $(out)/objects
MINI_GMP ?= $(out)/mini-gmp

version := $(shell sed -n 's/^AC_INIT(.copse., .\(.*\).)$$/\1/p' configure.ac)
sources := $(shell find src -name '*.c' ! -path src/main.c ! -path 'src/program/*' | sort) \
    web/solver/host.c $(out)/parser/parser.c $(out)/parser/lexer.c
objects := $(sources:%.c=$(objects_folder)/%.o) \
    $(objects_folder)/mini-gmp.o $(objects_folder)/mini-mpq.o

# The budget leaves by longjmp. WebAssembly's exceptions do that without emscripten's JavaScript.
features := -sSUPPORT_LONGJMP=wasm
# emcc takes longer to start than clang takes for most files, so it is only asked for its flags.
clang_version := $(filter-out None,$(shell em-config CLANG_ADD_VERSION 2>/dev/null))
clang := $(shell em-config LLVM_ROOT)/clang$(clang_version:%=-%)
compile := $(clang) $(shell emcc --cflags $(features)) -mexception-handling -mbulk-memory \
    -Xclang -exception-model=wasm -Os -DNDEBUG -MMD -MP
flags := -std=c11 -Wall -D_POSIX_C_SOURCE=200809L \
    -Isrc -Iparser -I$(out) -I$(out)/parser -Iweb/solver -isystem $(MINI_GMP)

exports := malloc free web_new_solver copse_version copse_set_option copse_error \
    copse_begin copse_feed copse_end copse_simplify copse_term_text copse_model_graph
comma := ,

$(out)/copse.wasm: $(objects) web/solver/Makefile
	emcc -O2 $(features) --no-entry -sSTANDALONE_WASM -sWASM_BIGINT \
	    -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0 \
	    -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=8MB -Wl,--stack-first \
	    -sEXPORTED_FUNCTIONS=$(subst $() ,$(comma),$(exports:%=_%)) $(objects) -o $@

$(objects_folder)/%.o: %.c | $(out)/config.h $(out)/parser/parser.c
	@mkdir -p $(@D)
	$(compile) $(flags) -c $< -o $@

# mini-mpq of GMP 6.2.1 uses this macro without defining it.
$(objects_folder)/mini-mpq.o: compile += -DGMP_LIMB_MAX=ULONG_MAX
$(objects_folder)/mini-%.o: $(MINI_GMP)/mini-%.c
	@mkdir -p $(@D)
	$(compile) -w -c $< -o $@

$(out)/config.h: configure.ac
	printf '#define PACKAGE_NAME "copse"\n#define PACKAGE_VERSION "%s"\n' $(version) >$@

$(out)/parser/parser.c: parser/parser.y
	@mkdir -p $(@D)
	bison -d -o $@ $<

$(out)/parser/lexer.c: parser/lexer.l
	@mkdir -p $(@D)
	cd $(@D) && flex ../../$< && mv lex.yy.c lexer.c

-include $(objects:.o=.d)
