#include "report/text/check_json.h"

#include "report/text/escape.h"
#include "spreadsheet/cells/formula_text.h"
#include "table/results/check_prose.h"

static void add_remarks(const struct stepping_table *table, int decimals, struct buffer *out)
{
    buffer_add(out, ", \"findings\": [");
    for (int i = 0; i < table->remark_count; i++) {
        const struct sheet_remark *remark = &table->remarks[i];
        buffer_format(out, "%s{\"cell\": \"%s\"", i ? ", " : "", address_text(remark->cell).text);
        escape_json(out, ", \"kind\": ", remark_kind_name(remark->kind));
        escape_json(out, ", \"message\": ", remark->message);
        escape_json_number(out, ", \"found\": ", remark->found, decimals);
        escape_json_number(out, ", \"expected\": ", remark->expected, decimals);
        escape_json(out, ", \"formula\": ", remark->formula);
        buffer_add_char(out, '}');
    }
    buffer_add_char(out, ']');
}

static void add_conclusion(const struct checked_table *checked, int decimals, struct buffer *out)
{
    struct buffer conclusion = {0};
    check_add_conclusion(checked, &conclusion);
    escape_json(out, ", \"result\": ", table_verdict_name(checked->verdict));
    escape_json(out, ", \"conclusion\": ", buffer_text(&conclusion));
    buffer_free(&conclusion);
    escape_json_number(out, ", \"end\": ", checked->end_time, -1);
    buffer_add(out, ", \"final\": {");
    for (int i = 0; i < checked->table.variable_count; i++) {
        escape_json(out, i ? ", " : "", checked->table.variables[i].name);
        escape_json_number(out, ": {\"found\": ", checked->finals[i].sheet, decimals);
        escape_json_number(out, ", \"expected\": ", checked->finals[i].right, decimals);
        escape_json_number(out, ", \"true\": ", checked->finals[i].truth, decimals);
        buffer_add_char(out, '}');
    }
    buffer_add_char(out, '}');
}

static void add_table(const char *path, const struct checked_table *checked, int decimals,
                      struct buffer *out)
{
    const struct stepping_table *table = &checked->table;
    escape_json(out, "{\"file\": ", path);
    escape_json(out, ", \"sheet\": ", checked->sheet_name);
    buffer_format(out, ", \"first_row\": %d, \"last_row\": %d", table->first_row + 1,
                  table->last_row + 1);
    escape_json(out, ", \"method\": ", table->method);
    escape_json_number(out, ", \"step\": ", table->step, -1);
    buffer_add(out, ", \"variables\": {");
    for (int i = 0; i < table->variable_count; i++) {
        escape_json(out, i ? ", " : "", table->variables[i].name);
        buffer_format(out, ": \"%s\"", column_letters(table->variables[i].column).text);
    }
    buffer_add_char(out, '}');
    escape_json(out, ", \"model\": ", table->model);
    add_remarks(table, decimals, out);
    add_conclusion(checked, decimals, out);
    buffer_add_char(out, '}');
}

void check_add_json(const struct checked_file *files, size_t count,
                    const struct report_style *style, struct buffer *out)
{
    const char *before = "\n  ";
    buffer_add_char(out, '[');
    for (size_t i = 0; i < count; i++) {
        for (int j = 0; j < files[i].count; j++) {
            buffer_add(out, before);
            add_table(files[i].path, files[i].tables[j], style->decimals, out);
            before = ",\n  ";
        }
    }
    buffer_add(out, "\n]\n");
}
