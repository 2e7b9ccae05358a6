#include "report/drawing/drawing_library.h"

#include <stdio.h>

#include "system/library.h"
#include "system/thread.h"

struct drawing_library drawing;

static char failure[256];

static void load(void)
{
#define PLACE(name) {#name, &drawing.name},
    static const struct library_function functions[] = {DRAWING_FUNCTIONS(PLACE)};
    failure[0] = '\0';
    /* It brings in cairo, and all that lettering will need. */
    if (!library_load("pangocairo-1.0", 0, functions, COUNT_OF(functions)))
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
