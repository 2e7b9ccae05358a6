#include "tui/state/layout.h"

#include <stdlib.h>

void layout_add_target(struct layout *layout, struct click_target target)
{
    layout->targets = memory_grow(layout->targets, layout->target_count, sizeof target);
    layout->targets[layout->target_count++] = target;
}

struct click_target layout_target_at(const struct layout *layout, int y, int x)
{
    for (size_t i = layout->target_count; i-- > 0;) {
        struct click_target target = layout->targets[i];
        target.y = y - target.area.y;
        target.x = x - target.area.x;
        if (target.y >= 0 && target.y < target.area.height && target.x >= 0 &&
            target.x < target.area.width)
            return target;
    }
    return (struct click_target){0};
}

bool layout_offers_key(const struct layout *layout, uint32_t key, enum key_taker taker)
{
    for (size_t i = 0; i < layout->target_count; i++) {
        if (layout->targets[i].key == key && layout->targets[i].taker == taker)
            return true;
    }
    return false;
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
