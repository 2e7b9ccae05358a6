#include "tui/prompt/prompt.h"

#include <stdlib.h>
#include <string.h>

#include "base/spelling.h"
#include "tui/prompt/path.h"
#include "tui/prompt/text_field.h"
#include "tui/state/key_hints.h"

bool prompt_is_open(const struct prompt *prompt)
{
    return prompt->accept || prompt->answer;
}

void prompt_close(struct prompt *prompt)
{
    if (prompt->owns_data)
        free(prompt->data);
    buffer_free(&prompt->label);
    text_field_free(&prompt->field);
    *prompt = (struct prompt){0};
}

void prompt_text(struct prompt *prompt, prompt_accept *accept, void *data, const char *offered,
                 const char *format, ...)
{
    prompt_close(prompt);
    prompt->data = data;
    prompt->accept = accept;
    prompt->fresh = true;
    text_field_set(&prompt->field, offered);
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&prompt->label, format, arguments);
    va_end(arguments);
}

void prompt_choice(struct prompt *prompt, prompt_answer *answer, void *data, const char *choices,
                   const char *format, ...)
{
    prompt_close(prompt);
    prompt->data = data;
    prompt->answer = answer;
    prompt->choices = choices;
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&prompt->label, format, arguments);
    va_end(arguments);
}

/* The prompt is set aside while its callback runs, since that may open another. */
static void submit(struct context *context, char choice)
{
    struct prompt asked = *context->prompt;
    struct error error;
    *context->prompt = (struct prompt){0};
    if (asked.answer) {
        asked.answer(context, asked.data, choice);
    } else if (!asked.accept(context, asked.data, buffer_text(&asked.field.text), &error)) {
        context_complain(context, "%s", error.message);
        *context->prompt = asked;
        context->prompt->fresh = false;
        return;
    }
    prompt_close(&asked);
}

void prompt_key(struct context *context, const struct key *key)
{
    struct prompt *prompt = context->prompt;
    if (prompt->intercept && prompt->intercept(context, prompt->data, key))
        return;
    if (key->code == PRESS_ESCAPE || key->code == PRESS_CONTROL('G')) {
        prompt_close(prompt);
    } else if (prompt->answer) {
        uint32_t choice = text_lower(key->code);
        if (choice < 0x80 && strchr(prompt->choices, (int)choice))
            submit(context, (char)choice);
    } else if (key->code == PRESS_ENTER) {
        submit(context, 0);
    } else if (key->code == PRESS_TAB && prompt->path) {
        prompt->fresh = false;
        path_complete(&prompt->field, &context->message);
    } else {
        if (prompt->fresh && key_is_text(key))
            text_field_set(&prompt->field, "");
        if (text_field_key(&prompt->field, key, NULL))
            prompt->fresh = false;
    }
}

static struct area draw_field(const struct context *context, struct area line)
{
    struct terminal *terminal = context->terminal;
    const struct prompt *prompt = context->prompt;
    int x = line.x +
            screen_put(terminal, line.y, line.x, line.width / 2, INK_BOLD,
                       buffer_text(&prompt->label)) +
            1;
    int room = line.x + line.width - x;
    const char *text = buffer_text(&prompt->field.text);
    struct span before = {0, prompt->field.caret};
    int hidden = text_field_width(terminal, text, before) - (room - 2);
    before.start = hidden > 0 ? text_field_offset_at(terminal, text, before, hidden + 1) : 0;
    int used = screen_put(terminal, line.y, x, room, prompt->fresh ? INK_BAR : INK_PLAIN,
                          text + before.start);
    terminal->caret_y = line.y;
    terminal->caret_x = x + text_field_width(terminal, text, before);
    return area_take_right(&line, room - used);
}

static void draw_question(const struct context *context, struct area *area)
{
    const struct prompt *prompt = context->prompt;
    const char *label = buffer_text(&prompt->label);
    struct buffer question = {0}, keys = {0};
    buffer_format(&question, "%s%s", label, strstr(label, " Esc ") ? "" : " Esc cancels.");
    for (const char *choice = prompt->choices; *choice; choice++)
        buffer_format(&keys, "%c ", *choice);
    buffer_add(&keys, "Esc");
    struct area drawn =
        screen_footnote(context->terminal, area, area->height, INK_BOLD, question.data);
    key_hints_mark_prose(context, drawn, question.data, keys.data, FOR_PROMPT);
    buffer_free(&question);
    buffer_free(&keys);
}

struct area prompt_draw(const struct context *context, struct area *area)
{
    if (context->prompt->accept)
        return draw_field(context, area_inset(area_take_bottom(area, 1), 1));
    draw_question(context, area);
    return (struct area){0};
}

void prompt_draw_ways_out(const struct context *context, struct area spare)
{
    enum { GAP = 2 };
    /* From the right. Where room is short, the keys go without their words. */
    static const char *const forms[][2] = {{"Esc cancels", "Enter accepts"}, {"Esc", "Enter"}};
    bool cramped = spare.width < (int)(strlen(forms[0][0]) + strlen(forms[0][1])) + 2 * GAP;
    for (size_t i = 0; i < COUNT_OF(forms[0]); i++) {
        const char *hint = forms[cramped][i];
        uint32_t key = key_hints_first(hint);
        int width = (int)strlen(hint);
        if (spare.width < width + GAP || layout_offers_key(context->layout, key, FOR_PROMPT))
            continue;
        struct area area = area_take_right(&spare, width);
        area_take_right(&spare, GAP);
        screen_put(context->terminal, area.y, area.x, width, INK_QUIET, hint);
        key_hints_mark(context, area, key, FOR_PROMPT);
    }
}
