/* A term of a step's graph as text: in the case language, or as a spreadsheet formula. */
#ifndef CHECK_RECOVER_GRAPH_TEXT_H
#define CHECK_RECOVER_GRAPH_TEXT_H

#include "check/recover/step_graph.h"

struct graph_writer {
    const struct step_graph *graph;
    bool for_sheet;
    /* By place: the text that stands for a term, or NULL. Every leaf but a number needs one. */
    const char **names;
    struct buffer *out;
};

/* False if it would be longer than anyone could read. */
bool graph_text_add(const struct graph_writer *writer, int place);

#endif
