#include "tui/state/number_column.h"

void number_column_fit(struct number_column *shape, const struct column *column,
                       const double *values, int count, int decimals)
{
    if (column->style == STYLE_VALUE) {
        struct decades decades = {0};
        for (int i = 0; i < count; i++)
            decades_include(&decades, values[i]);
        struct number_format notation = number_format_choose(&decades, decimals);
        if (notation.scientific != shape->notation.scientific ||
            notation.decimals != shape->notation.decimals)
            *shape = (struct number_column){.notation = notation};
    }
    for (int i = 0; i < count; i++) {
        struct numeral numeral = column_write(column, values[i], shape->notation);
        alignment_include(&shape->alignment, &numeral);
    }
}

int number_column_width(const struct number_column *shape)
{
    return shape->alignment.left + shape->alignment.right;
}

void number_column_draw(struct terminal *terminal, struct area cell,
                        const struct number_column *shape, const struct column *column,
                        double value, enum ink ink)
{
    struct numeral numeral = column_write(column, value, shape->notation);
    int end = cell.x + cell.width - 1, point = end - shape->alignment.right,
        left = point - shape->alignment.left - 1;
    if (ink == INK_CURSOR) {
        screen_fill(terminal, (struct area){cell.y, left, 1, end - left}, ink, " ");
        screen_put(terminal, cell.y, left, 1, ink, "[");
    }
    if (ink == INK_CURSOR || ink == INK_ERROR)
        screen_put(terminal, cell.y, end, 1, ink, ink == INK_CURSOR ? "]" : "!");
    screen_put(terminal, cell.y, point - numeral_point(&numeral), cell.width, ink, numeral.text);
}
