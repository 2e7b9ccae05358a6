/* Copies a model's or a scheme's tree into a passage, with other leaves. The copy is the passage's.
 */
#ifndef TABLE_WORKING_REWRITE_H
#define TABLE_WORKING_REWRITE_H

#include "language/model/model.h"
#include "table/working/passage.h"

struct rewriter {
    struct passage *passage;
    const struct model *model;
    /* A new tree for a symbol, a slot or a function's argument; NULL to keep the name. */
    struct expr *(*leaf)(void *context, const struct expr *leaf);
    void *context;
    bool opens_functions; /* a user's function gives way to its formula */
    bool with_margins;    /* a switch gives way to what is computed in its place
                             (language/model/switch_margins.h) */
};

/* NULL if it opens functions, and they make it too deep or too long. */
struct expr *rewrite(const struct rewriter *rewriter, const struct expr *expr);

#endif
