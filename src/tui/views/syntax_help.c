#include "tui/views/syntax_help.h"

#include "base/text.h"

/* Together they are one model, which a test reads. */
static const struct {
    const char *example, *meaning;
} lines[] = {
    {"y' = -k(y - 20)", "an equation; also dy/dt = ..."},
    {"y(0) = 90", "a starting value, and the starting time"},
    {"k = 0.1", "a parameter"},
    {"gap = y - 20", "a further column"},
    {"step: 0.5", "the step size"},
    {"until: 30", "the end; or steps: 60"},
    {"method: heun", "euler, rk4, ..; m in the table lists them"},
    {"stop: y < 40", "end at the first row where this holds"},
    {"at 10: k = 0.2", "an event; also every 8: .., when y < 0: .."},
    {"data y: (0, 88), (5, 62)", "measurements, to plot and to fit"},
    {"exact y: 20 + 70e^(-0.1t)", "a known solution, for columns of errors"},
    {"unit: minutes", "of the time"},
    {"label y: Tea (°C)", "a name and a unit, for figures"},
    {"title: Cooling tea", "for figures and reports"},
    {"[With a lid]", "starts a case, with values of its own"},
};

void syntax_help_add(struct lines *out)
{
    lines_add(out, "%s", "Writing a model");
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        struct buffer line = {0};
        buffer_format(&line, "  %s", lines[i].example);
        buffer_repeat(&line, " ", 29 - text_width(line.data));
        lines_add(out, "%s%s", line.data, lines[i].meaning);
        buffer_free(&line);
    }
}
