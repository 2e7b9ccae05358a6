/* Writes sets of points into a model's text as "data NAME:" lines. For src/import only. */
#ifndef IMPORT_DATA_TEXT_H
#define IMPORT_DATA_TEXT_H

#include "language/model/model.h"

struct data_series {
    const char *name;
    const char *argument; /* of an input function that is written f(v), else NULL */
    bool is_input;
    struct data_point *points;
    size_t count;
};

struct data_addition {
    const char *source; /* the file's name, for a comment */
    int section;
    struct data_series *series;
    size_t count;
};

/* Where a line can be added after all that a section has. */
size_t data_text_section_end(const char *text, const struct statements *statements, int section);
/* The new text, for the caller to free. The data that it replaces get a note. */
char *data_text_add(const char *text, const struct data_addition *addition, struct lines *notes);

#endif
