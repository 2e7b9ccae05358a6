#include "language/lint/no_effect.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "language/edit/edit.h"
#include "language/symbols/semantics.h"
#include "language/symbols/warning.h"

static bool names_symbol(const struct statement *statement, int symbol)
{
    for (int i = 0; statement && i < statement->use_count; i++) {
        if (statement->uses[i] == symbol)
            return true;
    }
    return false;
}

/* Whether some rate depends on the symbol. */
static bool drives_rates(const struct model *model, int symbol)
{
    bool *used = model_find_rate_uses(model);
    bool drives = used[symbol];
    free(used);
    return drives;
}

/* An h is as often a height or a harvest. It may be meant as the step if its comment says so, if
 * nothing uses it, or if it is small and only fills a column, as in Δy = h*f. */
static bool h_may_be_step(const struct model *model, const struct statement *h, bool has_step)
{
    if (!model->symbols[h->symbol].used || (h->comment && strstr(h->comment, "step")))
        return true;
    return !has_step && h->expr->kind == EXPR_NUMBER && h->expr->number <= 1 &&
           !drives_rates(model, h->symbol);
}

/* Whether steps: and until: fix the step. As in run/problem, a case's own count wins over a shared
 * step. */
static bool is_step_counted(const struct model *model, int case_index, const struct statement *step)
{
    const struct statement *count =
        edit_find(model, case_index, (struct target){-1, SETTING_STEPS});
    return count && edit_find(model, case_index, (struct target){-1, SETTING_UNTIL}) &&
           (!step || count->section > step->section);
}

/* It names only a step that is written: any other is not worked out until the case is. */
static void check_step_of_case(struct builder *builder, int symbol, int case_index)
{
    const struct model *model = builder->model;
    const char *name = model->symbols[symbol].name;
    const struct statement *own = edit_find(model, case_index, (struct target){.symbol = symbol});
    const struct statement *step = edit_find(model, case_index, (struct target){-1, SETTING_STEP});
    if (!own || names_symbol(step, symbol))
        return;
    if (step && own->expr->kind == EXPR_NUMBER && expr_is_number(step->expr, own->expr->number))
        return;
    if (strcmp(name, "h") == 0 && !h_may_be_step(model, own, step != NULL))
        return;
    if (is_step_counted(model, case_index, step))
        warning_add(builder, own->head,
                    "%s is not the step, which follows from steps: and until:; write step: %s in "
                    "place of steps: to make it so, or rename %s",
                    name, name, name);
    else if (step)
        warning_add(builder, own->head,
                    "%s is not the step, which is %s; write step: %s to make it so, or rename %s",
                    name, builder_quote(builder, step->value), name, name);
    else
        warning_add(
            builder, own->head,
            "%s is not the step, since a formula uses it; add step: %s to make it so, or rename %s",
            name, name, name);
}

static void check_steps(struct builder *builder)
{
    const struct model *model = builder->model;
    for (size_t i = 0; i < SEMANTICS_STEP_NAMES; i++) {
        int symbol = semantics_step_candidate(model, i);
        for (int j = 0; symbol >= 0 && symbol != model->step_symbol && j < model->case_count; j++)
            check_step_of_case(builder, symbol, j);
    }
}

static void check_function(struct builder *builder, const struct statement *statement)
{
    const struct model *model = builder->model;
    if (model->symbols[statement->symbol].used)
        return;
    bool own_names = true;
    for (int i = 0; i < statement->arity; i++)
        own_names &= names_find(&model->names, statement->arguments[i]) >= 0 ||
                     strcmp(statement->arguments[i], model_time(model)) == 0;
    const char *head = builder_quote(builder, statement->head);
    if (own_names)
        warning_add(builder, statement->head,
                    "%s is a function that nothing calls; for a column, write %s = %s", head,
                    statement->name, builder_quote(builder, statement->value));
    else
        warning_add(builder, statement->head,
                    "%s is a function that nothing calls; for a column, add a line such as "
                    "value = %s(...)",
                    head, statement->name);
}

/* Free text runs to the end of its line, and so takes in the step of "unit: days, step: 2". */
static void check_free_text(struct builder *builder, const struct statement *statement)
{
    const char *text = statement->text;
    for (const char *colon = strchr(text, ':'); colon; colon = strchr(colon + 1, ':')) {
        for (enum setting setting = SETTING_UNIT; setting < SETTING_COUNT; setting++) {
            const char *name = setting_name(setting);
            size_t length = strlen(name), at = (size_t)(colon - text);
            if (at <= length || strncasecmp(colon - length, name, length) != 0)
                continue;
            at -= length;
            bool spaced = text[at - 1] == ' ';
            while (at > 1 && text[at - 1] == ' ')
                at--;
            /* "Euler's method: a first look" is a title like any other. */
            bool prose =
                statement->setting == SETTING_TITLE || statement->setting == SETTING_SOURCE;
            if (text[at - 1] != ',' && text[at - 1] != ';' && (prose || !spaced))
                continue;
            warning_add(builder, statement->head,
                        "%s: is read as part of the %s; give it a line of its own to set it, or "
                        "leave out its colon",
                        name, setting_name(statement->setting));
            return;
        }
    }
}

static void check_setting(struct builder *builder, const struct statement *statement, bool random)
{
    const struct model *model = builder->model;
    if (statement->text)
        check_free_text(builder, statement);
    if (statement->setting == SETTING_SEED && !random)
        warning_add(builder, statement->head,
                    "the seed has no effect, since nothing calls uniform()");
    if (statement->setting == SETTING_LABEL &&
        model->symbols[statement->symbol].kind == SYMBOL_FUNCTION &&
        !model->symbols[statement->symbol].lookup)
        warning_add(builder, statement->head,
                    "%s is a function, which has no column, so its label is not shown",
                    statement->name);
}

void no_effect_check(struct builder *builder)
{
    const struct model *model = builder->model;
    const struct statement *first = model->statements.items, *end = first + model->statements.count;
    bool random = model->data_count > 0; /* a fit draws its restarts */
    for (const struct statement *at = first; at < end; at++)
        random |= at->random;
    for (const struct statement *at = first; at < end; at++) {
        if (at->kind == STATEMENT_SETTING)
            check_setting(builder, at, random);
        else if (at->kind == STATEMENT_DEFINITION &&
                 model->symbols[at->symbol].kind == SYMBOL_FUNCTION)
            check_function(builder, at);
    }
    check_steps(builder);
}
