#include "unroll/list.h"

bool list_shape_of(const sort *sort, list_shape *shape)
{
    if (sort->kind != SORT_DATATYPE || sort->constructor_count != 2 || sort->facts.infinite_count)
        return false;
    uint32_t empty = sort->constructors[0]->arity != 0;
    *shape = (list_shape){sort->constructors[empty], sort->constructors[1 - empty], 0};
    uint32_t links = 0;
    for (uint32_t i = 0; i < shape->cons->arity; i++)
        if (shape->cons->domain[i]->facts.component == sort->facts.component) {
            links++;
            shape->link = i;
        }
    return shape->nil->arity == 0 && shape->cons->arity > 1 && links == 1 &&
           shape->cons->domain[shape->link] == sort;
}
