/* Chooses and spaces the glyphs of letters: kerning, accents, and with FriBidi the direction of
 * writing and the joining of Arabic. */
#ifndef REPORT_DRAWING_BROWSER_SHAPING_H
#define REPORT_DRAWING_BROWSER_SHAPING_H

#include "report/drawing/browser/letters.h"

/* Such as a soft hyphen, a joiner or a mark of direction. */
bool shaping_is_invisible(uint32_t code);
/* False for a character that will be shown as a box. */
bool shaping_can_show(uint32_t code);
/* Shapes a paragraph, and returns whether it runs from the right: that is, if it may and its first
 * letter with a direction does. */
bool shaping_apply(struct letters paragraph, bool may_run_from_right);
/* The indices of a shaped line's letters from left to right, for the caller to free. */
int *shaping_visual_order(struct letters line, bool from_right);

#endif
