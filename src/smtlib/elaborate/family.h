/* Sorts and functions with sort parameters, and their instances.
 *
 * The store knows only instances, which are made when they are first needed and are remembered
 * among the global names, so that they go when their scope does. A datatype without parameters is
 * a family too, with one instance: it may be mutually recursive with instances of others.
 */
#ifndef COPSE_SMTLIB_ELABORATE_FAMILY_H
#define COPSE_SMTLIB_ELABORATE_FAMILY_H

#include "smtlib/elaborate/context.h"

typedef struct family family;

/* A sort that may have parameters in it: either `sort`, or `family` on `arguments`, or, if
 * both are NULL, a parameter. */
typedef struct scheme {
    sort *sort;
    family *family;
    struct scheme *arguments;
    uint32_t parameter;
} scheme;

typedef struct {
    const char *name;
    uint32_t arity;
    const char **selectors;
    scheme *fields;
    bool qualified; /* its arguments do not tell which constructor it is */
} constructor_scheme;

struct family {
    const char *name;
    uint32_t arity;
    sort_kind kind; /* datatype, codatatype, uninterpreted or array */
    scheme *alias;  /* from define-sort; such a family is expanded, and has no instances */
    bool is_tuple;
    bool is_prelude;     /* built in, so a script's own sort may take its name */
    bool is_unsupported; /* of a theory that copse lacks; its instances are stand-ins */
    bool is_irregular;   /* may need ever larger instances, so the deep ones are stand-ins */
    uint32_t constructor_count;
    constructor_scheme *constructors;
    sort *only_instance; /* with arity 0, once it is made */
    uint32_t place;      /* in its declaration, from 1, while that is being read; otherwise 0 */
};

/* A function with sort parameters, all of which occur in its rank. */
typedef struct generic {
    uint32_t parameter_count, arity;
    scheme *domain, range;
    symbol *(*instantiate)(context *context, const node *where, const struct generic *generic,
                           sort *const *arguments);
    family *family; /* of a constructor or selector; then also its constructor and field */
    uint32_t constructor, field;
} generic;

#define GENERIC_NO_FIELD UINT32_MAX

/* The arguments for a scheme or family without parameters. */
#define NO_SORTS ((sort *const[1]){NULL})

/* Both reject, at `where`, an instance that has no value or mixes datatypes with codatatypes. */
sort *family_instance(context *context, const node *where, family *family, sort *const *arguments);
sort *scheme_instance(context *context, const node *where, const scheme *scheme,
                      sort *const *arguments);

_Noreturn void reject_without_value(context *context, const node *where, const char *datatype);

/* For an instance that is a stand-in: a datatype with the constructors that it would have. */
sort *family_expand(context *context, const node *where, const sort *stand_in);

/* NULL for an array, or a sort without parameters. */
const family *family_of(const sort *sort);

/* Whether the sort is an instance of the scheme; fills in those `arguments` that were NULL. */
bool scheme_matches(context *context, const scheme *scheme, sort *sort, struct sort **arguments);

/* Sets the flag of each parameter that occurs. */
void scheme_mark_parameters(context *context, const scheme *scheme, bool *occurs);

/* The generic for a constructor of the family, or for one of its selectors. */
generic *family_member(context *context, family *family, uint32_t constructor, uint32_t field);

/* The family of tuples with so many fields. */
family *tuple_family(context *context, uint32_t arity);

/* The scheme of the arrays with these index and element sorts. */
scheme array_scheme(context *context, arena *arena, scheme index, scheme element);

/* The binding that remembers the instance of `owner`, a family or a generic. One that is new has
 * been given the kind and is otherwise zero. */
binding *instance_binding(context *context, const void *owner, sort *const *arguments,
                          uint32_t count, binding_kind kind);

/* Has the printer write the symbol as (as name sort). */
void symbol_qualify(symbol *symbol);

#endif
