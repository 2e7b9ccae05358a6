/* Every table in one file, checked. The result owns all that it points to but the path. */
#ifndef CHECK_MARK_FILE_CHECK_H
#define CHECK_MARK_FILE_CHECK_H

#include "check/mark/assignment.h"
#include "check/mark/checked_table.h"

struct checked_file {
    const char *path;
    struct checked_table **tables;
    int count;
    struct error error; /* why there is no table, where there is none */
    struct lines notes;
};

/* `assignment` is the problem set, or NULL. Only with one can bare values be checked. */
struct checked_file file_check(const char *path, const struct assignment *assignment,
                               struct progress *progress);
void checked_file_free(struct checked_file *file);

#endif
