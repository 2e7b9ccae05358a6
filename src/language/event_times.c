#include "language/event_times.h"

#include <string.h>

#include "language/build.h"

struct renamer {
    const struct model *model;
    struct buffer text, definitions;
    size_t copied;     /* of the model's text */
    size_t shared_end; /* in the new text: where the first section starts */
    int events;        /* so far */
};

static bool is_plain_number(const struct expr *expr)
{
    bool plain = expr->kind != EXPR_SYMBOL && expr->kind != EXPR_CALL &&
                 !(expr->builtin && expr->builtin->kind == BUILTIN_UNIFORM);
    for (const struct expr *operand = expr->first; operand && plain; operand = operand->next)
        plain = is_plain_number(operand);
    return plain;
}

static void copy_up_to(struct renamer *self, size_t end)
{
    buffer_add_bytes(&self->text, self->model->text + self->copied, end - self->copied);
    self->copied = end;
}

static void name_number(struct renamer *self, const struct statement *event, struct span number,
                        const char *stem, const char *meaning)
{
    const struct model *model = self->model;
    struct buffer name = {0};
    buffer_format(&name, "%s_%d", stem, self->events);
    while (model_find(model, name.data) >= 0)
        buffer_add(&name, "0");
    copy_up_to(self, number.start);
    buffer_add(&self->text, name.data);
    self->copied = number.end;
    buffer_format(&self->definitions, "\n%s = %.*s  # %s", name.data,
                  (int)(number.end - number.start), model->text + number.start, meaning);
    if (event->section != SECTION_SHARED)
        buffer_format(&self->definitions, " in %s", model->cases[event->section].name);
    buffer_free(&name);
}

static void name_times(struct renamer *self, const struct statement *event)
{
    bool periodic = event->event->kind == EVENT_EVERY;
    self->events++;
    if (event->event->kind != EVENT_WHEN && is_plain_number(event->expr))
        name_number(self, event, event->value, periodic ? "period" : "time",
                    periodic ? "the period of an event" : "the time of an event");
    if (event->at && is_plain_number(event->at))
        name_number(self, event, event->inside, "first", "the first time of an event");
}

struct model *event_times_create_model(const struct model *model)
{
    struct renamer self = {.model = model};
    for (int i = 0; i < model->statements.count; i++) {
        const struct statement *statement = &model->statements.items[i];
        if (statement->event)
            name_times(&self, statement);
        if (statement == model->cases[0].header) {
            copy_up_to(&self, statement->whole.start);
            self.shared_end = self.text.length;
        }
    }
    struct model *named = NULL;
    if (self.definitions.length) {
        copy_up_to(&self, strlen(model->text));
        size_t at = model_has_sections(model) ? self.shared_end : self.text.length;
        buffer_add(&self.definitions, "\n");
        buffer_splice(&self.text, at, at, self.definitions.data);
        /* Only a text at the very limit of its size fails, and then the numbers stay as typed. */
        named = model_parse(self.text.data, NULL);
    }
    buffer_free(&self.text);
    buffer_free(&self.definitions);
    return named;
}
