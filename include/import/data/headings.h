/* What the headings of a table of data stand for in a model. It borrows the model, and owns the
 * texts that it hands out. For src/import only. */
#ifndef IMPORT_DATA_HEADINGS_H
#define IMPORT_DATA_HEADINGS_H

#include "language/model/model.h"

/* How surely a heading names the time. */
enum time_sign {
    TIME_NOT,
    TIME_PERHAPS, /* x, T or n */
    TIME_BY_UNIT, /* Year, or "Age (days)" */
    TIME_BY_WORD,
    TIME_BY_NAME, /* the model's own */
};

enum { SUBJECT_NONE = -1, SUBJECT_SEVERAL = -2 };

struct data_heading {
    int subject; /* what it gives data for, among the subjects */
    enum time_sign time;
    const char *words; /* without the unit */
    const char *unit;  /* as written, or "" */
};

/* A variable, a derived quantity, an input function or a table of slopes. */
struct data_subject {
    const char *name, *label;   /* the label may be NULL */
    const struct lookup *input; /* NULL for what is observed */
};

struct data_headings {
    const struct model *model;
    struct arena arena;
    struct data_subject *subjects;
    int subject_count;
    struct names names; /* of the subjects */
    struct names spellings;
};

struct data_headings data_headings_open(const struct model *model);
void data_headings_close(struct data_headings *headings);
/* By its exact name, or SUBJECT_NONE. */
int data_headings_subject(const struct data_headings *headings, const char *name);
struct data_heading data_headings_find(struct data_headings *headings, const char *text);
/* The one subject that a word among several names, as in "Snowshoe hare"; or SUBJECT_NONE. */
int data_headings_find_within(struct data_headings *headings, const char *words);
/* "Temp / °C" has the words Temp and the unit °C, and dy/dt has the words y'. */
struct data_heading data_heading_split(const char *text, struct arena *arena);
/* One name for all the ways that a heading may write a unit of time, or NULL. */
const char *data_heading_time_unit(const char *text, struct arena *arena);
/* Whether both are plainly units, and not the same one in two spellings. */
bool data_heading_units_differ(const char *a, const char *b, struct arena *arena);
bool data_heading_means_date(const char *words, struct arena *arena);
/* Whether a cell could be a unit on a line of its own, under a heading. */
bool data_heading_is_unit(const char *text);

#endif
