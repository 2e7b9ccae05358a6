#include "report/drawing/drawing_library.h"

#define LINKED(name) name,
struct drawing_library drawing = {DRAWING_FUNCTIONS(LINKED)};

void drawing_library_preload(void)
{
}

bool drawing_library_load(struct error *error)
{
    (void)error;
    return true;
}
