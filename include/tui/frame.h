/* What surrounds every view: the title, the case tabs, and the hints or message at the foot. As the
 * window shrinks, the parts that matter least go first. */
#ifndef TUI_FRAME_H
#define TUI_FRAME_H

#include "tui/state/context.h"

struct frame {
    bool tabbed;
    enum place place;                   /* where the keys are going */
    const struct hint *const *hints;    /* two lines of them, as a view has */
    const char *settings[ACTION_COUNT]; /* what each toggle stands at, or NULL */
    const char *progress;               /* of work that is taking long, or "" */
};

bool frame_is_too_small(const struct terminal *terminal);
/* Returns the area that is left for the view. */
struct area frame_draw(const struct context *context, const struct frame *frame);

#endif
