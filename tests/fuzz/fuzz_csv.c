#include "exercise.h"

#include <stdlib.h>
#include <string.h>

#include "import/cases/case_table.h"
#include "language/build.h"
#include "source/catalog.h"

static bool method_exists(const char *name)
{
    return strcmp(name, "euler") == 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer table = {0};
    struct error error;
    if (exercise_decode(data, size, &table)) {
        struct model *model = model_parse(catalog[0].text, &error);
        struct lines notes = {0};
        char *text = case_table_apply(model, buffer_text(&table), method_exists, &notes, &error);
        lines_free(&notes);
        if (text)
            exercise_model(text);
        else
            exercise_error(&error, buffer_text(&table));
        free(text);
        model_free(model);
    }
    buffer_free(&table);
    return 0;
}
