/* The program's tuning of malloc, which the library leaves to its host. */
#ifndef COPSE_PROGRAM_HEAP_H
#define COPSE_PROGRAM_HEAP_H

/* Asks for huge pages for all of the heap but its start. On large inputs page faults otherwise
 * take as long as solving. Does nothing where the system has no way to ask. */
void heap_prefer_huge_pages(void);

#endif
