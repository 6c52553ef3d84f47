/* Multiplication and division on demand, for blast.c. */
#ifndef COPSE_CIRCUIT_LAZY_H
#define COPSE_CIRCUIT_LAZY_H

#include "circuit/blast.h"

/* The operands must last as long as the present scope. */
const lazy_operation *lazy_operation_for(blaster *blaster, bool divides, const wire *left,
                                         const wire *right, uint32_t width);
/* Forgets the newest ones, down to this count. */
void lazy_operations_truncate(blaster *blaster, uint32_t count);

/* Sets the number to the word's value in the circuit's model. */
void read_word(const blaster *blaster, mpz_ptr number, const wire *word, uint32_t width);
wire *constant_word(arena *arena, mpz_srcptr number, uint32_t width);

#endif
