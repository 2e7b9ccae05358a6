#include "check/mark/checked_table.h"

#include <math.h>
#include <stdlib.h>

#include "language/model/print.h"
#include "reference/reference.h"

enum { SENTENCE_DIGITS = 8 };

struct checked_table *checked_table_create(const struct spreadsheet *book,
                                           const struct stepping_table *table)
{
    struct checked_table *checked = memory_alloc(1, sizeof *checked);
    size_t count = (size_t)table->variable_count;
    checked->table = stepping_table_copy(table, &checked->arena);
    checked->sheet_name = arena_copy_text(&checked->arena, book->sheets[table->sheet].name);
    checked->time_name = "t";
    checked->end_time = NAN;
    checked->finals = arena_alloc(&checked->arena, count, sizeof *checked->finals);
    for (size_t i = 0; i < count; i++) {
        struct address last = {table->sheet, table->last_row, table->variables[i].column};
        checked->finals[i] = (struct final_value){spreadsheet_value(book, last), NAN, NAN};
    }
    for (int i = 0; i < table->remark_count; i++)
        checked_table_remark(checked, table->remarks[i], "%s", table->remarks[i].message);
    return checked;
}

void checked_table_free(struct checked_table *checked)
{
    if (!checked)
        return;
    free(checked->table.remarks);
    lines_free(&checked->equations);
    arena_free(&checked->arena);
    free(checked);
}

void checked_table_remark(struct checked_table *checked, struct sheet_remark remark,
                          const char *format, ...)
{
    struct stepping_table *table = &checked->table;
    struct buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&message, format, arguments);
    va_end(arguments);
    remark.message = arena_take(&checked->arena, &message);
    if (remark.formula)
        remark.formula = arena_copy_text(&checked->arena, remark.formula);
    table->remarks = memory_grow(table->remarks, (size_t)table->remark_count, sizeof remark);
    table->remarks[table->remark_count++] = remark;
}

void checked_table_describe(struct checked_table *checked, const struct problem *problem)
{
    const struct model *model = problem->model;
    struct buffer values = {0};
    checked->time_name = arena_copy_text(&checked->arena, model_time(model));
    model_print_equations(model, false, &checked->equations);
    for (int i = 0; i < model->variable_count; i++)
        buffer_format(&values, "%s%s(%s) = %s", i ? ", " : "", model_variable(model, i)->name,
                      remark_number(problem->start).text,
                      remark_number(problem_start_of(problem, i)).text);
    for (int i = 0; i < model->symbol_count; i++) {
        const struct symbol *symbol = &model->symbols[i];
        if (symbol->kind == SYMBOL_PARAMETER && symbol->used)
            buffer_format(&values, ", %s = %s", symbol->name,
                          remark_number(problem->values[i].value).text);
    }
    lines_add(&checked->equations, "%s", buffer_text(&values));
    buffer_free(&values);
}

void checked_table_measure(struct checked_table *checked, const struct replay *right,
                           const int *places, struct progress *progress)
{
    size_t width = (size_t)right->problem.model->variable_count;
    double *last = replay_blank(width), *truth = replay_blank(width);
    struct reference *reference =
        replay_last(right, progress, last) ? reference_create(&right->problem, progress) : NULL;
    checked->end_time = problem_clean_time(&right->problem, right->plan.until);
    if (reference && !reference_at(reference, right->problem.until, truth))
        checked->no_truth = arena_copy_text(&checked->arena, buffer_text(&reference->reason));
    for (int i = 0; reference && i < checked->table.variable_count; i++) {
        int place = places ? places[i] : i;
        if (place < 0)
            continue;
        checked->finals[i].right = last[place];
        checked->finals[i].truth = truth[place];
    }
    reference_free(reference);
    free(last);
    free(truth);
}

void checked_table_conclude(struct checked_table *checked)
{
    stepping_table_sort_remarks(&checked->table);
    if (stepping_table_slips(&checked->table))
        checked->verdict = TABLE_WRONG;
    else
        checked->verdict = checked->verified ? TABLE_CORRECT : TABLE_UNSURE;
}

const char *remark_kind_name(enum remark_kind kind)
{
    static const char *const names[] = {
        [REMARK_SLIP] = "slip", [REMARK_CHANGE] = "change", [REMARK_NOTE] = "note"};
    return names[kind];
}

const char *table_verdict_name(enum table_verdict verdict)
{
    static const char *const names[] = {
        [TABLE_CORRECT] = "correct", [TABLE_WRONG] = "wrong", [TABLE_UNSURE] = "unsure"};
    return names[verdict];
}

struct numeral remark_number(double value)
{
    static const struct numeral none = {sizeof "no number" - 1, "no number"};
    return isfinite(value) ? number_brief(value, SENTENCE_DIGITS) : none;
}
