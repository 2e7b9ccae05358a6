/* Divides shaped letters into lines: between words, or else between clusters. */
#ifndef REPORT_DRAWING_BROWSER_LINE_BREAKING_H
#define REPORT_DRAWING_BROWSER_LINE_BREAKING_H

#include "report/drawing/browser/letters.h"

/* Removes a line from the start of `rest`, and returns it without the spaces at its break. */
struct letters line_take(struct letters *rest, double width);
/* The same for the last line allowed: what does not fit is overwritten with an ellipsis. */
struct letters line_take_last(struct letters *rest, double width, bool from_right);

#endif
