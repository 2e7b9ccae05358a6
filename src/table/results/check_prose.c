#include "table/results/check_prose.h"

#include <math.h>
#include <string.h>

#include "spreadsheet/cells/formula_text.h"

enum { MOST_VARIABLES_TOLD = 6, GAP_DIGITS = 3 };

void check_add_method(const struct checked_table *checked, struct buffer *out)
{
    const char *name = checked->table.method;
    const struct method *method = name ? method_find(name, NULL) : NULL;
    buffer_format(out, "%s, step %s", method ? method->title : "No known method",
                  remark_number(checked->table.step).text);
}

/* " (0.25 too high, 3.1%)"; nothing where the two read the same. */
static void add_gap(double value, double standard, struct buffer *out)
{
    double gap = value - standard, percent = 100 * fabs(gap / standard);
    if (!isfinite(gap) || strcmp(remark_number(value).text, remark_number(standard).text) == 0)
        return;
    buffer_format(out, " (%s too %s", number_brief(fabs(gap), GAP_DIGITS).text,
                  gap > 0 ? "high" : "low");
    /* Past ten times the value, a percentage tells nothing more. */
    if (percent < 1000)
        buffer_format(out, ", %s%%", number_brief(percent, GAP_DIGITS).text);
    buffer_add_char(out, ')');
}

enum contrast { SHEET_WITH_RIGHT, SHEET_WITH_TRUTH };

/* A sentence on the last row, unless nothing is known. */
static void add_contrast(const struct checked_table *checked, enum contrast contrast,
                         const char *opening, struct buffer *out)
{
    int told = 0;
    for (int i = 0; i < checked->table.variable_count; i++) {
        const struct final_value *final = &checked->finals[i];
        double value = final->sheet;
        double standard = contrast == SHEET_WITH_RIGHT ? final->right : final->truth;
        if (!isfinite(standard))
            continue;
        if (told == MOST_VARIABLES_TOLD) {
            buffer_add(out, "; and so on");
            break;
        }
        if (told++)
            buffer_add(out, "; ");
        else
            buffer_format(out, " %s %s = %s, ", opening, checked->time_name,
                          remark_number(checked->end_time).text);
        buffer_format(out, "%s is %s %s %s", checked->table.variables[i].name,
                      remark_number(value).text,
                      contrast == SHEET_WITH_RIGHT ? "and should be" : "against a true",
                      remark_number(standard).text);
        add_gap(value, standard, out);
    }
    buffer_add(out, told ? "." : "");
}

static void add_correct(const struct checked_table *checked, struct buffer *out)
{
    buffer_format(out, "The table is correct%s", checked->bare ? " to its printed digits" : "");
    if (!checked->held_to)
        buffer_add(out, " for these equations.");
    else if (checked->held_to[0])
        buffer_format(out, ", for the case '%s' of the problem set.", checked->held_to);
    else
        buffer_add(out, ", for the problem set.");
}

void check_add_conclusion(const struct checked_table *checked, struct buffer *out)
{
    int slips = stepping_table_slips(&checked->table);
    switch (checked->verdict) {
    case TABLE_CORRECT:
        add_correct(checked, out);
        add_contrast(checked, SHEET_WITH_TRUTH, "As for the method's own error: at", out);
        break;
    case TABLE_WRONG:
        buffer_format(out, "The table has %d slip%s.", slips, plural_ending((size_t)slips));
        add_contrast(checked, SHEET_WITH_RIGHT, "At", out);
        return;
    case TABLE_UNSURE:
        buffer_add(out, "No slip is certain, but the table could not be verified.");
        add_contrast(checked, SHEET_WITH_TRUTH, "For these equations, at", out);
        break;
    }
    if (checked->no_truth)
        buffer_format(out, " Its distance from the true solution is not known%s%s.",
                      checked->no_truth[0] ? ": " : "", checked->no_truth);
}

static void say_what_it_computes(const struct checked_table *checked, struct passage *passage)
{
    const struct stepping_table *table = &checked->table;
    struct buffer text = {0};
    check_add_method(checked, &text);
    for (int i = 0; i < table->variable_count; i++)
        buffer_format(&text, "%s %s in %s%s", i ? "," : ";", table->variables[i].name,
                      i ? "" : "column ", column_letters(table->variables[i].column).text);
    passage_say(passage, PARAGRAPH_PROSE, "%s. %s:", buffer_text(&text),
                checked->bare ? "These are bare values, held to" : "It computes");
    for (size_t i = 0; i < checked->equations.count; i++)
        passage_say(passage, PARAGRAPH_PROSE, "%s", checked->equations.items[i]);
    buffer_free(&text);
}

void check_describe(const struct checked_table *checked, struct passage *passage)
{
    static const char *const openings[] = {
        [REMARK_SLIP] = "Slip", [REMARK_CHANGE] = "Change", [REMARK_NOTE] = "Note"};
    const struct stepping_table *table = &checked->table;
    struct buffer conclusion = {0};
    passage_say(passage, PARAGRAPH_HEADING, "%s, rows %d to %d", checked->sheet_name,
                table->first_row + 1, table->last_row + 1);
    say_what_it_computes(checked, passage);
    for (int i = 0; i < table->remark_count; i++) {
        const struct sheet_remark *remark = &table->remarks[i];
        struct address_text cell = address_text(remark->cell);
        if (strncmp(remark->message, cell.text, strlen(cell.text)) == 0)
            passage_say(passage, PARAGRAPH_PROSE, "%s: %s", openings[remark->kind],
                        remark->message);
        else
            passage_say(passage, PARAGRAPH_PROSE, "%s at %s: %s", openings[remark->kind], cell.text,
                        remark->message);
    }
    check_add_conclusion(checked, &conclusion);
    passage_say(passage, PARAGRAPH_PROSE, "%s", buffer_text(&conclusion));
    buffer_free(&conclusion);
}
