#include "table/working/passage.h"

#include <stdlib.h>

void passage_free(struct passage *passage)
{
    for (size_t i = 0; i < passage->count; i++)
        free(passage->paragraphs[i].sides);
    free(passage->paragraphs);
    free(passage->names);
    arena_free(&passage->arena);
    *passage = (struct passage){0};
}

struct paragraph *passage_add_paragraph(struct passage *passage, enum paragraph_kind kind)
{
    passage->paragraphs =
        memory_grow(passage->paragraphs, passage->count, sizeof *passage->paragraphs);
    passage->paragraphs[passage->count] = (struct paragraph){.kind = kind};
    return &passage->paragraphs[passage->count++];
}

void passage_say(struct passage *passage, enum paragraph_kind kind, const char *format, ...)
{
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&text, format, arguments);
    va_end(arguments);
    passage_add_paragraph(passage, kind)->text = arena_take(&passage->arena, &text);
}

struct side *passage_add_side(struct passage *passage, const struct expr *expr, bool numeric)
{
    struct paragraph *last = &passage->paragraphs[passage->count - 1];
    last->sides = memory_grow(last->sides, (size_t)last->side_count, sizeof *last->sides);
    last->sides[last->side_count] = (struct side){.expr = expr, .numeric = numeric};
    return &last->sides[last->side_count++];
}

struct expr *passage_name(struct passage *passage, struct math_name name)
{
    passage->names = memory_grow(passage->names, passage->name_count, sizeof *passage->names);
    passage->names[passage->name_count] = name;
    return expr_leaf(&passage->arena, EXPR_SYMBOL, (int)passage->name_count++);
}
