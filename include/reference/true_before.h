/* The true solution just before an event, where the curve that leads up to the jump ends. A row is
 * the time, the variables and the derived quantities. */
#ifndef REFERENCE_TRUE_BEFORE_H
#define REFERENCE_TRUE_BEFORE_H

#include "reference/reference.h"

/* Whether events act between this node of the dense output and the next. */
bool true_before_is_node(const struct reference *reference, size_t node);
/* Fills a row from a node, with the parameters as they were held up to it. The node after such a
 * one gives the other side. */
void true_before_row(struct reference *reference, size_t node, double *row);

#endif
