#include "language/edit/sections.h"

#include <string.h>

#include "language/edit/edit.h"

static void end_line(const struct model *model, struct buffer *text)
{
    if (text->length && !strchr("\r\n", text->data[text->length - 1]))
        buffer_add(text, text_line_end(model->text));
}

static void add_header(const struct model *model, const char *name, struct buffer *text)
{
    const char *line_end = text_line_end(model->text);
    end_line(model, text);
    buffer_format(text, "%s[%s]%s", line_end, name, line_end);
}

static void copy_statement(const struct model *model, const struct statement *statement,
                           struct buffer *text)
{
    buffer_add_bytes(text, model->text + statement->whole.start,
                     statement->whole.end - statement->whole.start);
    if (statement->comment)
        buffer_format(text, "  # %s", statement->comment);
    end_line(model, text);
}

static bool is_start(const struct model *model, const struct statement *statement)
{
    return statement->kind == STATEMENT_DEFINITION &&
           model->symbols[statement->symbol].kind == SYMBOL_START;
}

/* The position of the derived quantity that holds a parameter which events change, or -1. */
static int find_holder(const struct model *model, int parameter)
{
    for (int i = 0; i < model->derived_count; i++) {
        const struct symbol *symbol = &model->symbols[model->derived[i]];
        if (symbol->held && symbol->definition->uses[0] == parameter)
            return i;
    }
    return -1;
}

/* The parameters that are not simply carried over from the other case's own lines. A random one
 * stays shared, since a second line would draw again. */
static void add_parameters(const struct model *model, const struct new_case *wanted,
                           struct buffer *text)
{
    for (int i = 0; i < model->symbol_count; i++) {
        if (model->symbols[i].kind != SYMBOL_PARAMETER || i == model->step_symbol)
            continue;
        const struct statement *given =
            edit_find(model, wanted->like, (struct target){.symbol = i});
        int holder = wanted->state ? find_holder(model, i) : -1;
        if (holder >= 0) {
            buffer_format(text, "%s = ", model->symbols[i].name);
            edit_add_number(model, wanted->state[model->variable_count + holder], text);
            end_line(model, text);
        } else if (wanted->own_parameters && given && given->section == SECTION_SHARED &&
                   !given->random) {
            copy_statement(model, given, text);
        }
    }
}

/* Starts are written apart. A parameter with no shared value is always needed. */
static bool is_carried_over(const struct model *model, const struct statement *statement,
                            const struct new_case *wanted)
{
    if (statement->kind == STATEMENT_ASSIGNMENT)
        return false; /* it is part of its event */
    if (statement->kind == STATEMENT_EVENT)
        return wanted->with_overrides;
    if (statement->kind == STATEMENT_DEFINITION)
        return !is_start(model, statement) &&
               !(wanted->state && find_holder(model, statement->symbol) >= 0) &&
               (wanted->with_overrides || !model->symbols[statement->symbol].definition);
    /* The other case's exact solution is for its own starting values. */
    return wanted->with_overrides && statement->setting != SETTING_LABEL &&
           !(wanted->state && statement->setting == SETTING_EXACT) &&
           !(wanted->own_until && statement->setting == SETTING_UNTIL);
}

char *sections_add(const struct model *model, const struct new_case *wanted)
{
    struct buffer text = {0};
    buffer_add(&text, model->text);
    if (!model_has_sections(model))
        add_header(model, model->cases[0].name, &text);
    add_header(model, wanted->name, &text);
    for (int i = 0; i < model->variable_count; i++) {
        if (!wanted->state) {
            copy_statement(model,
                           edit_find(model, wanted->like,
                                     (struct target){.symbol = model->variables[i].start}),
                           &text);
            continue;
        }
        buffer_format(&text, "%s(", model_variable(model, i)->name);
        edit_add_number(model, wanted->start, &text);
        buffer_add(&text, ") = ");
        edit_add_number(model, wanted->state[i], &text);
        end_line(model, &text);
    }
    add_parameters(model, wanted, &text);
    const struct model_case *like = &model->cases[wanted->like];
    for (int i = 0; i < like->count; i++) {
        if (is_carried_over(model, &like->statements[i], wanted))
            copy_statement(model, &like->statements[i], &text);
    }
    if (wanted->own_until) {
        buffer_add(&text, "until: ");
        edit_add_number(model, wanted->until, &text);
        end_line(model, &text);
    }
    return buffer_take(&text);
}

char *sections_rename(const struct model *model, int case_index, const char *name)
{
    if (model_has_sections(model))
        return edit_replace(model, model->cases[case_index].header->head, name);
    struct buffer text = {0};
    buffer_add(&text, model->text);
    add_header(model, name, &text);
    return buffer_take(&text);
}

/* Where a case begins in the text, with the comment lines just above it; past the last, the end. */
static size_t start_of(const struct model *model, int case_index)
{
    const char *text = model->text;
    if (case_index == model->case_count || !model_has_sections(model))
        return strlen(text);
    size_t start = text_line_at(text, model->cases[case_index].header->whole.start).start;
    while (start > 0) {
        bool crlf = start > 1 && text[start - 2] == '\r' && text[start - 1] == '\n';
        struct span above = text_line_at(text, start - (crlf ? 2 : 1));
        if (text[text_trim(text, above).start] != '#')
            break;
        start = above.start;
    }
    return start;
}

char *sections_delete(const struct model *model, int case_index)
{
    return edit_replace(
        model, (struct span){start_of(model, case_index), start_of(model, case_index + 1)}, "");
}

void sections_add_shared(const struct model *model, struct buffer *out)
{
    buffer_add_bytes(out, model->text, start_of(model, 0));
    end_line(model, out);
}
