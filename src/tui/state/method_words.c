#include "tui/state/method_words.h"

#include <string.h>

const struct method *method_words_example(bool adaptive)
{
    const struct method *best = NULL, *method;
    for (int i = 0; (method = method_at(i)); i++) {
        if (method_is_adaptive(method) == adaptive && (!best || method->order > best->order))
            best = method;
    }
    return best;
}

const struct method *method_words_neighbour(const struct model *model, const struct method *method,
                                            bool after)
{
    const struct method *found = method;
    for (const struct method *at = method_after(method); at != method; at = method_after(at)) {
        if (at->applies && !at->applies(model, NULL))
            continue;
        if (after)
            return at;
        found = at;
    }
    return found;
}

void method_words_shorten(struct buffer *label)
{
    static const char *const short_names[][2] = {{"euler-cromer", "cromer"},
                                                 {"backward-euler", "backward"},
                                                 {"two-step-midpoint", "two-step"}};
    for (size_t i = 0; i < COUNT_OF(short_names); i++) {
        size_t length = strlen(short_names[i][0]);
        if (strncmp(buffer_text(label), short_names[i][0], length) == 0)
            buffer_splice(label, 0, length, short_names[i][1]);
    }
}
