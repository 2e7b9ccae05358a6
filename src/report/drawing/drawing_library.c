#include "report/drawing/drawing_library.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

/* It brings in the others. */
#ifdef __APPLE__
#define LIBRARY "libpangocairo-1.0.0.dylib"
#else
#define LIBRARY "libpangocairo-1.0.so.0"
#endif

struct drawing_library drawing;

static char failure[256];

static void load(void)
{
#define PLACE(name) {#name, offsetof(struct drawing_library, name)},
    static const struct {
        const char *name;
        size_t offset;
    } places[] = {DRAWING_FUNCTIONS(PLACE)};
    void *library = dlopen(LIBRARY, RTLD_LAZY), *found = library;
    for (size_t i = 0; found && i < COUNT_OF(places); i++) {
        found = dlsym(library, places[i].name);
        /* POSIX promises that this is the function's address, but ISO C has no cast for it. */
        memcpy((char *)&drawing + places[i].offset, &found, sizeof found);
    }
    if (!found)
        snprintf(failure, sizeof failure, "%s", dlerror());
}

bool drawing_library_load(struct error *error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    if (!failure[0])
        return true;
    return error_set(
        error, STATUS_FAILED,
        "drawing needs cairo and Pango (on Debian, the package libpangocairo-1.0-0): %s", failure);
}
