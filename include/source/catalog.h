/* The built-in models: the files of cases/, compiled in by src/source/embed.sh. */
#ifndef SOURCE_CATALOG_H
#define SOURCE_CATALOG_H

struct catalog_entry {
    const char *name;
    const char *text;
};

/* The default model comes first; an entry with a NULL name ends the list. */
extern const struct catalog_entry catalog[];

#endif
