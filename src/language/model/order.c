#include "language/model/order.h"

#include <stdlib.h>

enum { LONGEST_CIRCLE_SHOWN = 8 };

struct visit {
    int symbol;
    int next_use;
};

enum mark { UNSEEN, OPEN, PLACED };

static bool refuse_circle(const struct model *model, const struct statement *const *definitions,
                          const struct visit *stack, int depth, int symbol, struct error *error)
{
    int first = 0;
    while (stack[first].symbol != symbol)
        first++;
    struct buffer circle = {0};
    for (int i = first; i < depth && i < first + LONGEST_CIRCLE_SHOWN; i++)
        buffer_format(&circle, "%s -> ", model->symbols[stack[i].symbol].name);
    const char *name = model->symbols[symbol].name;
    error_at(error, definitions[symbol]->head,
             "%s is defined in a circle, through itself: %s%s%s; give one of them a value", name,
             buffer_text(&circle), depth > first + LONGEST_CIRCLE_SHOWN ? "... -> " : "", name);
    buffer_free(&circle);
    return false;
}

/* A depth-first search with its own stack, since a chain of definitions can be far longer than the
 * C stack is deep. */
bool model_order(const struct model *model, const struct statement *const *definitions, int *order,
                 struct error *error)
{
    struct visit *stack = memory_alloc((size_t)model->symbol_count, sizeof *stack);
    unsigned char *marks = memory_alloc((size_t)model->symbol_count, 1);
    int placed = 0, depth = 0;
    bool ordered = true;
    for (int root = 0; ordered && root < model->symbol_count; root++) {
        if (marks[root] == UNSEEN) {
            stack[depth++] = (struct visit){root, 0};
            marks[root] = OPEN;
        }
        while (ordered && depth > 0) {
            struct visit *top = &stack[depth - 1];
            const struct statement *definition = definitions[top->symbol];
            /* A variable's equation gives its rate, not its value, so it makes no circle. */
            if (!definition || model->symbols[top->symbol].kind == SYMBOL_VARIABLE ||
                top->next_use == definition->use_count) {
                marks[top->symbol] = PLACED;
                order[placed++] = top->symbol;
                depth--;
                continue;
            }
            int used = definition->uses[top->next_use++];
            if (marks[used] == OPEN) {
                ordered = refuse_circle(model, definitions, stack, depth, used, error);
            } else if (marks[used] == UNSEEN) {
                marks[used] = OPEN;
                stack[depth++] = (struct visit){used, 0};
            }
        }
    }
    free(stack);
    free(marks);
    return ordered;
}
