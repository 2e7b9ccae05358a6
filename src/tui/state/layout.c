#include "tui/state/layout.h"

#include <stdlib.h>

void layout_add_target(struct layout *layout, struct click_target target)
{
    layout->targets = memory_grow(layout->targets, layout->target_count, sizeof target);
    layout->targets[layout->target_count++] = target;
}

const struct click_target *layout_target_at(const struct layout *layout, int y, int x)
{
    for (size_t i = layout->target_count; i-- > 0;) {
        struct area area = layout->targets[i].area;
        if (y >= area.y && y < area.y + area.height && x >= area.x && x < area.x + area.width)
            return &layout->targets[i];
    }
    return NULL;
}

void layout_forget_widths(struct layout *layout)
{
    free(layout->table.shapes);
    layout->table.shapes = NULL;
}

void layout_free(struct layout *layout)
{
    layout_forget_widths(layout);
    free(layout->targets);
}
