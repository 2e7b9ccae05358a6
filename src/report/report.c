#include "report/report.h"

#include "base/spelling.h"
#include "report/text/aligned.h"
#include "report/text/streamed.h"

enum { MOST_EXTENSIONS = 2 };

static const struct format_spec {
    const char *name;
    const char *extensions[MOST_EXTENSIONS];
    void (*write)(struct row_source *source, const struct report_style *style,
                  struct output *output);
} formats[] = {
    [FORMAT_TEXT] = {"text", {".txt"}, aligned_write},
    [FORMAT_CSV] = {"csv", {".csv"}, streamed_write_delimited},
    [FORMAT_TSV] = {"tsv", {".tsv"}, streamed_write_delimited},
    [FORMAT_MARKDOWN] = {"markdown", {".md", ".markdown"}, aligned_write},
    [FORMAT_LATEX] = {"latex", {".tex"}, aligned_write},
    [FORMAT_JSON] = {"json", {".json"}, streamed_write_json},
    /* A workbook is made from the model, not from a row source. */
    [FORMAT_XLSX] = {"xlsx", {".xlsx"}, NULL},
};

bool format_by_name(const char *name, enum format *format)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        const char *bare_extension = formats[i].extensions[0] + 1;
        if (formats[i].write && (text_same_ignoring_case(name, formats[i].name) ||
                                 text_same_ignoring_case(name, bare_extension))) {
            *format = (enum format)i;
            return true;
        }
    }
    return false;
}

bool format_by_extension(const char *path, enum format *format)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        for (int j = 0; j < MOST_EXTENSIONS && formats[i].extensions[j]; j++) {
            if (text_ends_with(path, formats[i].extensions[j])) {
                *format = (enum format)i;
                return true;
            }
        }
    }
    return false;
}

void format_list_names(struct lines *names)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (formats[i].write)
            lines_add(names, "%s", formats[i].name);
    }
}

void report_write(struct row_source *source, const struct report_style *style,
                  struct output *output)
{
    formats[style->format].write(source, style, output);
}
