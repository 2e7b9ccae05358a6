/* A zip file of XML parts, read as a stream of elements within fixed limits. No entity is expanded,
 * and nothing outside the file is opened. The caller closes the archive. */
#ifndef SPREADSHEET_READ_XML_ARCHIVE_H
#define SPREADSHEET_READ_XML_ARCHIVE_H

#include "base/error.h"

/* Names come without their prefixes. A handler that returns false has set the error. */
struct xml_handlers {
    bool (*start)(void *context, const char *name, const char **attributes);
    /* May be NULL. `text` is what came since the last tag. */
    bool (*end)(void *context, const char *name, const char *text);
    /* May be NULL. It is given all text, in pieces. */
    void (*text)(void *context, const char *text, size_t length);
};

/* NULL if it fails. It keeps `error` for the calls that follow. */
struct xml_archive *xml_archive_open(const char *path, struct error *error);
bool xml_archive_has(const struct xml_archive *archive, const char *part);
bool xml_archive_read(struct xml_archive *archive, const char *part,
                      const struct xml_handlers *handlers, void *context);
/* Sets the error to say that the file is damaged, and how. Returns false. */
bool xml_archive_damaged(struct xml_archive *archive, const char *how);
void xml_archive_close(struct xml_archive *archive);

/* "" if there is none. */
const char *xml_attribute(const char **attributes, const char *name);
/* A whole number from 0 up, held at INT_MAX; `otherwise` if the text is not one. */
int xml_count(const char *text, int otherwise);
/* NaN if the text is not a finite number. */
double xml_number(const char *text);

#endif
