/* XPPAUT's @ options as settings. Those for its windows and for AUTO have no meaning here.
 * Options are plain values, and own nothing. */
#ifndef IMPORT_XPP_OPTIONS_H
#define IMPORT_XPP_OPTIONS_H

#include "import/xpp/file.h"

struct xpp_options {
    double start, total, step, rtol, atol;
    const struct xpp_method *method;
};

extern const struct xpp_options xpp_default_options;
/* One that changes nothing in a table is passed over. */
bool xpp_take_option(struct xpp_file *file, const struct xpp_line *line, struct xpp_pair pair,
                     struct xpp_options *options);
/* The settings that differ from `inherited`, or all of them if that is NULL. */
void xpp_add_settings(const struct xpp_options *options, const struct xpp_options *inherited,
                      struct buffer *out);

#endif
