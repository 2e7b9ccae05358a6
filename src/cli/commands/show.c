#include "cli/commands/show.h"

#include "system/tty.h"

int command_show(struct invocation *call)
{
    const char *text = call->model->text;
    struct buffer out = {0};
    if (call->options.given[OPTION_OUTPUT] || !tty_is_terminal(STANDARD_OUTPUT)) {
        buffer_add(&out, text);
        return invocation_print(call, &out);
    }
    /* Only a terminal needs its control characters spelled out. */
    for (size_t at = 0; text[at];) {
        struct span line = text_line_at(text, at);
        text_add_visible(&out, text + line.start, line.end - line.start);
        buffer_add_char(&out, '\n');
        at = text_after_line(text, line);
    }
    return invocation_print(call, &out);
}
