#include "report/drawing/drawing_library.h"

#include <stdio.h>

#include "system/library.h"
#include "system/thread.h"

struct drawing_library drawing;

static char failure[256];

static void load(void)
{
#define PLACE(name) {#name, &drawing.name},
    static const struct {
        const char *name;
        void *pointer;
    } places[] = {DRAWING_FUNCTIONS(PLACE)};
    failure[0] = '\0';
    /* It brings in the others. */
    void *library = library_open("pangocairo-1.0", 0);
    bool found = library != NULL;
    for (size_t i = 0; found && i < COUNT_OF(places); i++)
        found = library_find(library, places[i].name, places[i].pointer);
    if (!found)
        snprintf(failure, sizeof failure, "%s", library_failure());
}

void drawing_library_preload(void)
{
    static atomic_bool tried;
    thread_once(&tried, load);
}

bool drawing_library_load(struct error *error)
{
    drawing_library_preload();
    /* The user may have installed them since the parent process tried. */
    if (failure[0])
        load();
    if (!failure[0])
        return true;
    return error_set(
        error, STATUS_FAILED,
        "drawing needs cairo and Pango (on Debian, the package libpangocairo-1.0-0): %s", failure);
}
