#include "xlsx/pages/model_page.h"

#include <math.h>
#include <string.h>

#include "language/model/evaluate.h"
#include "language/model/print.h"
#include "spreadsheet/exported/text.h"
#include "xlsx/book/printing.h"
#include "xlsx/data/solver_inputs.h"
#include "xlsx/pages/objective.h"
#include "xlsx/run/column_pattern.h"
#include "xlsx/run/early_end.h"

enum { NAME_COLUMN, VALUE_COLUMN, MEANING_COLUMN, COLUMNS };

/* A constant is shared if it can be worked out with no case, from constants that are shared. */
static void find_shared(struct book *book, struct problem *const *problems)
{
    const struct model *model = book->model;
    const struct problem *shared = book->shared;
    book->on_model_sheet = arena_alloc(&book->arena, (size_t)model->symbol_count, sizeof(bool));
    for (int i = 0; i < model->symbol_count; i++) {
        int symbol = shared->order[i];
        const struct statement *definition = shared->definitions[symbol];
        enum symbol_kind kind = model->symbols[symbol].kind;
        bool here = definition && symbol != model->step_symbol &&
                    isfinite(shared->values[symbol].value) &&
                    (kind == SYMBOL_PARAMETER || kind == SYMBOL_FUNCTION);
        for (int j = 0; here && j < definition->use_count; j++)
            here = book->on_model_sheet[definition->uses[j]];
        book->on_model_sheet[symbol] = here;
    }
    /* The step of the first case that does not set its own; failing that, of the first case. */
    book->step = problems[0]->plan.step;
    for (int i = book->request->cases.count - 1; i >= 0; i--) {
        if (problems[i]->settings[SETTING_STEP] == shared->settings[SETTING_STEP])
            book->step = problems[i]->plan.step;
    }
}

static void write_heading(struct page *page, const char *heading)
{
    page->row++;
    page_paragraph(page, heading, CELL_HEADING);
}

static void write_equations(struct page *page, const struct problem *problem)
{
    struct book *book = page->book;
    const struct model *model = book->model;
    struct lines equations = {0};
    model_print_equations(model, true, &equations);
    write_heading(page, "Equations");
    for (size_t i = 0; i < equations.count; i++)
        page_paragraph(page, equations.items[i], CELL_PLAIN);
    lines_free(&equations);

    struct buffer key = {0};
    for (int i = 0; i < model->symbol_count; i++) {
        if (model->symbols[i].label) {
            expr_add_typeset(&key, model->symbols[i].name);
            buffer_format(&key, ": %s.  ", model->symbols[i].label);
        }
    }
    if (problem->unit[0])
        buffer_format(&key, "%s is in %s.", model_time(model), problem->unit);
    if (key.length)
        page_paragraph(page, buffer_text(&key), CELL_QUIET);
    buffer_free(&key);
}

static void write_events(struct page *page)
{
    struct book *book = page->book;
    const struct model *model = book->model;
    struct case_range cases = book->request->cases;
    bool headed = false;
    for (int i = 0; i < model->statements.count; i++) {
        const struct statement *at = &model->statements.items[i];
        bool stop = statement_is_setting(at, SETTING_STOP);
        bool own = at->section != SECTION_SHARED;
        if ((!stop && at->kind != STATEMENT_EVENT) ||
            (own && (at->section < cases.first || at->section >= cases.first + cases.count)))
            continue;
        if (!headed)
            write_heading(page, "Events and stops");
        headed = true;
        struct notation notation = {.model = model, .typeset = true};
        struct buffer line = {0};
        if (own)
            buffer_format(&line, "In %s, ", model->cases[at->section].name);
        buffer_format(&line, "%s: ", stop ? "stop" : at->event->name);
        if (stop)
            expr_print(at->expr, &notation, &line);
        for (int j = 1; !stop && j <= at->event->assignment_count; j++) {
            buffer_add(&line, j > 1 ? ", " : "");
            expr_add_typeset(&line, model->symbols[at[j].symbol].name);
            buffer_add(&line, " = ");
            expr_print(at[j].expr, &notation, &line);
        }
        page_paragraph(page, line.data, CELL_PLAIN);
        buffer_free(&line);
    }
}

static void write_meaning(struct page *page, int symbol)
{
    struct book *book = page->book;
    const struct symbol *parameter = &book->model->symbols[symbol];
    const struct statement *definition = parameter->definition;
    struct buffer meaning = {0};
    if (parameter->unit)
        buffer_format(&meaning, "%s%s%s", parameter->unit[0] == '/' ? "1" : "", parameter->unit,
                      definition->comment || parameter->label ? "; " : "");
    if (definition->comment)
        buffer_add(&meaning, definition->comment);
    else if (parameter->label)
        buffer_add(&meaning, parameter->label);
    if (strcmp(book->names[symbol], parameter->name) != 0)
        buffer_format(&meaning,
                      "%s(%s in the equations, a name that spreadsheets reserve or confuse)",
                      meaning.length ? " " : "", parameter->name);
    if (definition->random)
        buffer_format(&meaning, "%s(drawn at random with seed %llu)", meaning.length ? " " : "",
                      book->shared->seed);
    page_label(page, MEANING_COLUMN, buffer_text(&meaning), CELL_INDENTED);
    buffer_free(&meaning);
}

/* step: 1/N follows N. */
static void write_step(struct page *page, bool fixed_step, struct inputs *inputs)
{
    struct book *book = page->book;
    const struct statement *statement = book->shared->settings[SETTING_STEP];
    const char *formula = setting_formula(book, book->shared, SETTING_STEP, book->step);
    page_label(page, NAME_COLUMN, "dt", CELL_PLAIN);
    if (formula && statement->use_count)
        page_number(page, VALUE_COLUMN, formula, book->step, CELL_LINKED);
    else
        input_write(page, VALUE_COLUMN, "dt", formula, book->step, inputs);
    page_define(page, VALUE_COLUMN, "dt", false);
    page_label(page, MEANING_COLUMN,
               arena_format(&book->arena, "step size in %s%s", model_time(book->model),
                            fixed_step ? "" : ", for fixed-step methods only"),
               CELL_INDENTED);
    page->row++;
}

static void write_inputs(struct page *page, bool fixed_step, struct inputs *inputs)
{
    struct book *book = page->book;
    const struct model *model = book->model;
    inputs->items = arena_alloc(&book->arena, (size_t)model->symbol_count, sizeof *inputs->items);
    write_heading(page, "Inputs");
    page_label(page, NAME_COLUMN, "Name", CELL_TEXT_COLUMN);
    page_label(page, VALUE_COLUMN, "Value", CELL_COLUMN);
    page_label(page, MEANING_COLUMN, "Meaning", CELL_INDENTED_COLUMN);
    page->row++;
    for (int i = 0; i < model->symbol_count; i++) {
        if (!book->on_model_sheet[i] || model->symbols[i].kind != SYMBOL_PARAMETER)
            continue;
        page_label(page, NAME_COLUMN, book->names[i], CELL_PLAIN);
        constant_write(page, VALUE_COLUMN, book->shared, i, NULL, inputs);
        page_define(page, VALUE_COLUMN, book->names[i], false);
        write_meaning(page, i);
        page->row++;
    }
    if (book->observed)
        solver_inputs_write(page);
    write_step(page, fixed_step, inputs);
}

static void write_guide(struct page *page, const struct plan *plan)
{
    const struct method *method = plan->method;
    write_heading(page, "How it works");
    page_paragraph(page,
                   arena_format(&page->book->arena, "%s (%s): %s", method->title,
                                method->also_called, method->rule),
                   CELL_PLAIN);
    page_paragraph(page,
                   method->implicit_weight > 0
                       ? "Shaded cells are inputs. A table follows them, unless its sheet says "
                         "that it holds constants."
                       : "Shaded cells are inputs. Change one, and the tables and charts follow.",
                   CELL_PLAIN);
    page_paragraph(
        page,
        "Each case has a sheet, with its starting values and any inputs of its own at the top.",
        CELL_PLAIN);
    if (page->book->observed)
        page_paragraph(page,
                       "A case with data takes those from this sheet, where Solver can reach them.",
                       CELL_PLAIN);
    if (plan_has_fixed_step(plan))
        page_paragraph(
            page,
            "A table keeps its number of rows, so a smaller dt ends it sooner; to go on, "
            "fill down from a row in its middle.",
            CELL_PLAIN);
    else
        page_paragraph(page,
                       "The step sizes were chosen for these inputs, and stay as they are when an "
                       "input changes.",
                       CELL_PLAIN);
}

static void explain_rounding(struct page *page, struct problem *const *problems)
{
    const struct book *book = page->book;
    bool rounded = false;
    for (int i = 0; i < book->request->cases.count; i++)
        rounded |= column_pattern_rounds_time(book->model, &problems[i]->plan);
    if (rounded)
        page_paragraph(
            page,
            arena_format(
                &page->book->arena,
                "ROUND keeps %s an exact decimal: in binary, 3 × 0.1 is a little more than 0.3.",
                model_time(book->model)),
            CELL_PLAIN);
    if (book->model->has_margins)
        page_paragraph(page,
                       "Tiny numbers in formulas, such as 1E-14, are margins: values that differ "
                       "only by rounding count as equal.",
                       CELL_PLAIN);
}

static void write_folded_row(struct page *page, const char *text)
{
    enum { BYTES_IN_A_CELL = 2000 };
    lxw_row_col_options folded = {.hidden = 1, .level = 1};
    book_check(page->book, worksheet_set_row_opt(page->sheet, (lxw_row_t)page->row,
                                                 LXW_DEF_ROW_HEIGHT, NULL, &folded));
    for (int column = 0; *text; column++) {
        size_t length = text_whole_prefix(text, BYTES_IN_A_CELL);
        page_text(page, column, arena_text(&page->book->arena, text, length), CELL_QUIET);
        text += length;
    }
    page->row++;
}

/* With it the workbook opens as this very model, where its formulas would not tell all of it. */
static void write_text(struct page *page)
{
    enum { MOST_LINES = 50000 };
    const char *text = page->book->request->model->text;
    if (text_line_number(text, strlen(text)) > MOST_LINES)
        return;
    worksheet_outline_settings(page->sheet, LXW_TRUE, LXW_FALSE, LXW_TRUE, LXW_FALSE);
    page->row++;
    book_check(page->book,
               worksheet_set_row_opt(page->sheet, (lxw_row_t)page->row, LXW_DEF_ROW_HEIGHT, NULL,
                                     &(lxw_row_col_options){.collapsed = 1}));
    page_line(page, EXPORTED_TEXT_HEADING, CELL_QUIET);
    for (size_t at = 0; text[at];) {
        struct span span = text_line_at(text, at);
        char *line = arena_text(&page->book->arena, text + span.start, span.end - span.start);
        /* A cell would spell a tab out. */
        for (char *tab = strchr(line, '\t'); tab; tab = strchr(tab, '\t'))
            *tab = ' ';
        write_folded_row(page, line);
        at = text_after_line(text, span);
    }
    write_folded_row(page, EXPORTED_TEXT_END);
}

void model_page_write(struct book *book, struct problem *const *problems, struct inputs *inputs)
{
    const struct problem *first = problems[0];
    find_shared(book, problems);
    struct page *page = page_add(book, "Model", COLUMNS);
    if (!page)
        return;
    page_widen(page, NAME_COLUMN, 12);
    page_widen(page, VALUE_COLUMN, 14);
    page_widen(page, MEANING_COLUMN, 60);
    page_line(page, first->title[0] ? first->title : "Model", CELL_TITLE);
    if (first->source[0])
        page_paragraph(page, arena_format(&book->arena, "Source: %s", first->source), CELL_QUIET);
    write_equations(page, first);
    write_events(page);
    write_inputs(page, plan_has_fixed_step(&first->plan), inputs);
    if (plan_has_fixed_step(&first->plan))
        early_end_of_step(page);
    if (book->observed) {
        write_heading(page, "Fit to the data");
        objective_write_beside_inputs(page, inputs);
    }
    write_guide(page, &first->plan);
    explain_rounding(page, problems);
    write_text(page);
    worksheet_gridlines(page->sheet, LXW_HIDE_ALL_GRIDLINES);
    printing_finish(page, PAGE_NO_HEADER, 0, false);
}
