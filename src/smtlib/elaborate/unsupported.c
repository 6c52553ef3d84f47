#include "smtlib/elaborate/unsupported.h"

/* A word that ends in a dot stands for every name that starts with it. */
static const struct {
    const char *theory, *sorts, *functions;
} theories[] = {
    {"floating-point numbers", "FloatingPoint Float16 Float32 Float64 Float128 RoundingMode",
     "fp fp. to_fp to_fp_unsigned NaN +oo -oo +zero -zero RNE RNA RTP RTN RTZ"},
    {"regular expressions", "RegLan RegEx",
     "re. str.in_re str.in.re str.to_re str.to.re str.replace_re str.replace_re_all"},
    {"sequences", "Seq", "seq."},
    {"sets and relations", "Set Relation", "set. rel."},
    {"bags and tables", "Bag Table", "bag. table."},
    {"finite fields", "FiniteField", "ff."},
    {"higher-order functions", "->", "lambda @ nullable.lift"},
    {"transcendental functions", "", "exp sin cos tan sqrt real.pi"},
    {"separation logic formulas", "", "sep pto wand sep."},
};

static bool is_listed(const node *name, const char *words)
{
    while (*words) {
        size_t length = strcspn(words, " ");
        bool fits = words[length - 1] == '.' ? name->count > length : name->count == length;
        if (fits && memcmp(name->text, words, length) == 0)
            return true;
        words += length + (words[length] == ' ');
    }
    return false;
}

void reject_if_unsupported(context *context, name_space space, const node *name)
{
    for (size_t i = 0; i < sizeof theories / sizeof *theories; i++)
        if (is_listed(name, space == SPACE_SORT ? theories[i].sorts : theories[i].functions))
            reject(context, name, "%s is not declared, and %s are not supported",
                   show_node(context, name), theories[i].theory);
}
