/* Shared libraries that are loaded only when they are needed, and then kept. */
#ifndef SYSTEM_LIBRARY_H
#define SYSTEM_LIBRARY_H

#include <stdbool.h>

/* As in libNAME.so.VERSION. NULL if it cannot be loaded. */
void *library_open(const char *name, int version);
/* Sets the function pointer at `pointer`. False if the library has no such function. */
bool library_find(void *library, const char *function, void *pointer);
/* Why one of those has just failed. */
const char *library_failure(void);

#endif
