/* Figures as an SVG, PNG or PDF file. Several go one below another in a picture, and each on a page
 * of its own in a PDF. */
#ifndef REPORT_DRAWING_FIGURE_FILE_H
#define REPORT_DRAWING_FIGURE_FILE_H

#include "figure/shapes/figure.h"

enum picture_format { PICTURE_SVG, PICTURE_PNG, PICTURE_PDF };

struct figure_list {
    const struct figure *const *items;
    size_t count;
};

/* By the extension. */
bool picture_format_of(const char *path, enum picture_format *format);
/* Appends the file's bytes. `notes` is told of text that no installed font has. */
bool figure_file_render(struct figure_list figures, enum picture_format format,
                        struct buffer *bytes, struct lines *notes, struct error *error);

#endif
