/* Derives ground facts from the bottom up, each from earlier ones, until a query fires or no new
 * one follows. Over finite sorts one of the two must happen, so that decides the system. */
#ifndef COPSE_HORN_SATURATION_H
#define COPSE_HORN_SATURATION_H

#include "horn/derivation.h"
#include "horn/rules.h"
#include "util/scheduler.h"

typedef struct saturation saturation;

/* Whether each predicate has finitely many points. */
bool system_is_finite(const horn_system *system);

saturation *saturation_new(const horn_system *system, const rule_list *rules, arena *arena);

/* Goes on where it was. An answer is a derivation, made in the given arena, or else the least
 * solution. */
turn_result saturation_run(saturation *search, uint64_t ticks, arena *lasting, derivation **found,
                           horn_solution *solution);

#endif
