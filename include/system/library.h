/* Shared libraries that are loaded only when they are needed, and then kept. */
#ifndef SYSTEM_LIBRARY_H
#define SYSTEM_LIBRARY_H

#include <stdbool.h>
#include <stddef.h>

struct library_function {
    const char *name;
    void *pointer; /* to the function pointer that is to be set */
};

/* As in libNAME.so.VERSION. False if it cannot be loaded, or lacks one of the functions. */
bool library_load(const char *name, int version, const struct library_function *functions,
                  size_t count);
/* Why that has just failed. */
const char *library_failure(void);

#endif
