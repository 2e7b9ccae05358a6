#include "language/edit/edit.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/spelling.h"
#include "language/split/splitter.h"

static void refuse_input(const struct model *model, const char *name, int symbol,
                         struct error *error)
{
    struct suggestion near = {.typed = name};
    for (int i = MODEL_TIME + 1; symbol < 0 && i < model->symbol_count; i++)
        suggestion_offer(&near, model->symbols[i].name);
    if (near.best)
        error_set(error, STATUS_USAGE, "the model has no '%s'; did you mean '%s'?", name,
                  near.best);
    else if (symbol >= 0 && model->symbols[symbol].lookup)
        error_set(error, STATUS_USAGE,
                  "%s is given by data, so it has no one value; change its points", name);
    else
        error_set(error, STATUS_USAGE, "the model has no parameter or variable '%s'%s", name,
                  symbol > MODEL_TIME ? "; it computes that from others" : "");
}

/* The case's first starting value that says what time it is for, or NULL. */
static const struct statement *find_timed_start(const struct model *model, int case_index)
{
    for (int i = 0; i < model->variable_count; i++) {
        const struct statement *start =
            edit_find(model, case_index, (struct target){.symbol = model->variables[i].start});
        if (start && start->at)
            return start;
    }
    return NULL;
}

/* Whether `typed`, the inside of y(5), is the time at which the case starts. y(0) is the name of a
 * start wherever the program shows one, so it always is. */
static bool is_start_time(const struct model *model, int case_index, const char *typed,
                          const char **start, struct arena *arena)
{
    const struct statement *timed = find_timed_start(model, case_index);
    struct span inside = timed ? text_trim(model->text, timed->inside) : (struct span){0, 0};
    *start = timed ? arena_text(arena, model->text + inside.start, inside.end - inside.start) : "0";
    if (strcmp(typed, *start) == 0)
        return true;
    const struct expr *at = timed ? timed->at : NULL;
    if (at && at->kind == EXPR_SYMBOL) {
        const struct statement *given =
            edit_find(model, case_index, (struct target){.symbol = at->index});
        at = given ? given->expr : at;
    }
    char *end;
    double time = strtod(typed, &end);
    return *typed && !*end && (time == 0 || (at && expr_is_number(at, time)));
}

/* `bracket` is what follows the name of an input, from its ( on. */
static bool check_bracket(const struct model *model, int input, const char *name,
                          const char *bracket, struct error *error)
{
    if (model->symbols[input].kind != SYMBOL_START)
        return error_set(error, STATUS_USAGE,
                         "%s is a parameter, with one value at all times; write %s=...", name,
                         name);
    size_t end = text_trim(bracket, (struct span){0, strlen(bracket)}).end;
    if (bracket[end - 1] != ')')
        return error_set(error, STATUS_USAGE, "write a starting value as %s(0)=... or %s=...", name,
                         name);
    struct arena arena = {0};
    struct span inside = text_trim(bracket, (struct span){1, end - 1});
    const char *typed = arena_text(&arena, bracket + inside.start, inside.end - inside.start);
    bool sound = true;
    for (int i = 0; sound && i < model->case_count; i++) {
        const char *start;
        if (!is_start_time(model, i, typed, &start, &arena))
            sound = error_set(error, STATUS_USAGE,
                              "the run starts at %s = %s, so %s(%s) is not a starting value; write "
                              "%s(%s)=..., or move the start in the model's text",
                              model_time(model), start, name, typed, name, start);
    }
    arena_free(&arena);
    return sound;
}

int edit_find_input(const struct model *model, const char *name, struct error *error)
{
    struct buffer bare = {0};
    const char *bracket = name + strcspn(name, "(");
    struct span kept = text_trim(name, (struct span){0, (size_t)(bracket - name)});
    buffer_add_bytes(&bare, name + kept.start, kept.end - kept.start);
    int found = model_find(model, bare.data);
    int input = model_input_of(model, found);
    if (input < 0)
        refuse_input(model, bare.data, found, error);
    else if (*bracket && !check_bracket(model, input, bare.data, bracket, error))
        input = -1;
    buffer_free(&bare);
    return input;
}

const char *edit_read_assignment(const struct model *model, const char *text, int *symbol,
                                 struct error *error)
{
    const char *equals = strchr(text, '=');
    if (!equals) {
        *symbol = -1;
        error_set(error, STATUS_USAGE, "write it as NAME=VALUE");
        return NULL;
    }
    struct buffer name = {0};
    buffer_add_bytes(&name, text, (size_t)(equals - text));
    *symbol = edit_find_input(model, name.data, error);
    buffer_free(&name);
    return *symbol >= 0 ? equals + 1 : NULL;
}

/* The step is one target, whether it is written "step: 0.1" or "h = 0.1". */
static bool is_for(const struct model *model, const struct statement *statement,
                   struct target target)
{
    bool step =
        target.symbol < 0 ? target.setting == SETTING_STEP : target.symbol == model->step_symbol;
    if (statement->kind == STATEMENT_DEFINITION)
        return statement->symbol == (step ? model->step_symbol : target.symbol);
    if (step)
        return statement_is_setting(statement, SETTING_STEP);
    return target.symbol < 0 && statement_is_setting(statement, target.setting);
}

static const struct statement *find_own(const struct model *model, int case_index,
                                        struct target target)
{
    const struct model_case *own = &model->cases[case_index];
    for (int i = 0; i < own->count; i++) {
        if (is_for(model, &own->statements[i], target))
            return &own->statements[i];
    }
    return NULL;
}

static int count_shared(const struct model *model)
{
    const struct statement *header = model->cases[0].header;
    return header ? (int)(header - model->statements.items) : model->statements.count;
}

const struct statement *edit_find(const struct model *model, int case_index, struct target target)
{
    const struct statement *own = case_index >= 0 ? find_own(model, case_index, target) : NULL;
    if (own)
        return own;
    for (int i = 0; i < count_shared(model); i++) {
        if (is_for(model, &model->statements.items[i], target))
            return &model->statements.items[i];
    }
    return NULL;
}

char *edit_replace(const struct model *model, struct span span, const char *text)
{
    struct buffer out = {0};
    buffer_format(&out, "%.*s%s%s", (int)span.start, model->text, text, model->text + span.end);
    return buffer_take(&out);
}

/* A new start is for the same time as the others. */
void edit_add_head(const struct model *model, int case_index, struct target target,
                   struct buffer *out)
{
    if (target.symbol < 0) {
        buffer_format(out, "%s: ", setting_name(target.setting));
        return;
    }
    const struct symbol *symbol = &model->symbols[target.symbol];
    if (symbol->kind != SYMBOL_START) {
        buffer_format(out, "%s = ", symbol->name);
        return;
    }
    const struct statement *timed = find_timed_start(model, case_index < 0 ? 0 : case_index);
    buffer_format(out, "%s(", model_variable(model, symbol->position)->name);
    if (timed)
        buffer_add_bytes(out, model->text + timed->inside.start,
                         timed->inside.end - timed->inside.start);
    else
        buffer_add_char(out, '0');
    buffer_add(out, ") = ");
}

/* Adds a line after the last statement of a case, or of the shared part. */
static void insert(const struct model *model, int case_index, struct target target,
                   const char *value, struct buffer *text)
{
    const struct statement *last =
        case_index < 0 ? &model->statements.items[count_shared(model) - 1]
                       : model->cases[case_index].header + model->cases[case_index].count;
    /* The text is unchanged up to this statement, but its line may have grown since. */
    size_t at =
        text_line_at(buffer_text(text), text_line_at(model->text, last->whole.end).start).end;
    struct buffer line = {0};
    buffer_add(&line, text_line_end(model->text));
    edit_add_head(model, case_index, target, &line);
    buffer_add(&line, value);
    buffer_splice(text, at, at, buffer_text(&line));
    buffer_free(&line);
}

static void replace(const struct statement *statement, const char *value, struct buffer *text)
{
    buffer_splice(text, statement->value.start, statement->value.end, value);
}

/* Stands in for a statement that is to go, so that the spans of the others stay right meanwhile. */
static const char struck_out = '\x7F';

static void strike_out(const struct statement *statement, struct buffer *text)
{
    if (statement)
        memset(text->data + statement->whole.start, struck_out,
               statement->whole.end - statement->whole.start);
}

/* Each goes with the separator after it, or else before it, or else with its line. */
static char *take_without_struck_out(struct buffer *text)
{
    const char mark[] = {struck_out, struck_out, '\0'};
    for (const char *found; (found = strstr(buffer_text(text), mark));) {
        size_t start = (size_t)(found - text->data), end = start + strspn(found, mark);
        struct span line = text_line_at(text->data, start);
        end += strspn(text->data + end, " \t,;");
        while (end == line.end && start > line.start && strchr(" \t,;", text->data[start - 1]))
            start--;
        if (start == line.start && end == line.end)
            end = text_after_line(text->data, line);
        buffer_splice(text, start, end, "");
    }
    return buffer_take(text);
}

/* Any two of step, steps and until give the third, so a third must push one out. Returns it. */
static const struct statement *displaced_by(const struct model *model, int case_index,
                                            struct target target)
{
    const struct statement *step = edit_find(model, case_index, (struct target){-1, SETTING_STEP});
    const struct statement *steps =
        edit_find(model, case_index, (struct target){-1, SETTING_STEPS});
    const struct statement *until =
        edit_find(model, case_index, (struct target){-1, SETTING_UNTIL});
    if (target.symbol >= 0)
        return NULL;
    if (target.setting == SETTING_STEPS && until)
        return step;
    if ((target.setting == SETTING_STEP && until) || (target.setting == SETTING_UNTIL && step))
        return steps;
    return NULL;
}

char *edit_unset(const struct model *model, enum setting setting)
{
    struct buffer text = {0};
    buffer_add(&text, model->text);
    for (int i = 0; i < model->statements.count; i++) {
        if (is_for(model, &model->statements.items[i], (struct target){-1, setting}))
            strike_out(&model->statements.items[i], &text);
    }
    return take_without_struck_out(&text);
}

char *edit_set(const struct model *model, int case_index, struct target target, const char *value)
{
    struct buffer text = {0};
    buffer_add(&text, model->text);
    const struct statement *shared = edit_find(model, SECTION_SHARED, target);
    bool start = target.symbol >= 0 && model->symbols[target.symbol].kind == SYMBOL_START;
    bool needs_shared = false;
    bool displaces = false;
    for (int i = 0; i < model->case_count; i++) {
        const struct statement *displaced = case_index == EDIT_EVERY_CASE || i == case_index
                                                ? displaced_by(model, i, target)
                                                : NULL;
        /* A case's own step wins over a shared count anyway, which the other cases still need. */
        if (displaced && (displaced->section != SECTION_SHARED || !find_own(model, i, target) ||
                          target.setting == SETTING_UNTIL)) {
            strike_out(displaced, &text);
            displaces = true;
        }
    }
    /* From the last case back, so that the spans still to be used stay right. */
    for (int i = model->case_count - 1; i >= 0; i--) {
        const struct statement *own = find_own(model, i, target);
        if (case_index != EDIT_EVERY_CASE && i != case_index)
            continue;
        if (own)
            replace(own, value, &text);
        else if (start && case_index == i && model_has_sections(model))
            insert(model, i, target, value, &text);
        else
            needs_shared = true;
    }
    if (shared && (needs_shared || case_index == EDIT_EVERY_CASE))
        replace(shared, value, &text);
    else if (needs_shared)
        insert(model, SECTION_SHARED, target, value, &text);
    return displaces ? take_without_struck_out(&text) : buffer_take(&text);
}

char *edit_set_own(const struct model *model, int case_index, struct target target,
                   const char *value)
{
    if (!model_has_sections(model))
        return edit_set(model, case_index, target, value);
    struct buffer text = {0};
    buffer_add(&text, model->text);
    const struct statement *given = edit_find(model, case_index, target);
    const struct statement *displaced = displaced_by(model, case_index, target);
    if (displaced && displaced->section == case_index)
        strike_out(displaced, &text);
    /* A step that is written "h = 0.1" stays so, since the equations may read h. */
    if (given && given->kind == STATEMENT_DEFINITION)
        target.symbol = given->symbol;
    if (given && given->section == case_index)
        replace(given, value, &text);
    else
        insert(model, case_index, target, value, &text);
    return take_without_struck_out(&text);
}

/* Where the statement and its comment end, and what leads up to the next statement begins. */
static size_t end_of(const struct model *model, const struct statement *statement)
{
    size_t line_end = text_after_line(model->text, text_line_at(model->text, statement->whole.end));
    bool is_last = statement + 1 == model->statements.items + model->statements.count;
    return is_last || statement[1].whole.start >= line_end ? line_end : statement[1].whole.start;
}

char *edit_keep_cases(const struct model *model, const bool *kept)
{
    struct buffer text = {0};
    size_t copied = 0;
    for (int i = 0; model_has_sections(model) && i < model->case_count; i++) {
        const struct statement *header = model->cases[i].header;
        if (kept[i])
            continue;
        size_t start = header == model->statements.items ? 0 : end_of(model, header - 1);
        buffer_add_bytes(&text, model->text + copied, start - copied);
        copied = end_of(model, header + model->cases[i].count);
    }
    buffer_add(&text, model->text + copied);
    return buffer_take(&text);
}

bool edit_check_value(const char *value, struct error *error)
{
    struct buffer line = {0};
    struct arena arena = {0};
    struct statements statements = {0};
    buffer_format(&line, "a = %s", value);
    bool single = text_is_valid(value, strlen(value)) && !strpbrk(value, "\r\n#") &&
                  statements_read(buffer_text(&line), &arena, &statements, error) &&
                  statements.count == 1;
    free(statements.items);
    arena_free(&arena);
    buffer_free(&line);
    return single || error_set(error, STATUS_USAGE, "expected one number or expression");
}

void edit_add_number(const struct model *model, double value, struct buffer *out)
{
    struct numeral numeral = number_exact(value);
    const char *point = strchr(numeral.text, '.');
    buffer_add(out, numeral.text);
    if (model->decimal_commas && point && strlen(point) == 4 && !strchr(point, 'e'))
        buffer_add_char(out, '0');
}
