#include "exercise.h"

#include <stdlib.h>

#include "import/data/table.h"

/* One that is whole, one of a single variable, and two that wait for input functions. */
static const char *const models[] = {
    "label H: Hare\nH' = H - L; L' = H; H(0) = 1; L(0) = 2; until: 1\n[A]\ndata L: (0, 2)\n[B]\n",
    "unit: minutes\ny' = -y\ny(0) = 1\nuntil: 1\n",
    "y' = f(t) - g(y)\ny(0) = 1\nuntil: 1\n",
    "y(0) = 1\nuntil: 1\n",
};

static void exercise_file(const struct data_file *file)
{
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        struct lines notes = {0};
        struct error error;
        char *text = data_table_apply_file(models[i], 0, file, &notes, &error);
        if (text)
            exercise_model(text);
        else
            exercise_error(&error, models[i]);
        free(text);
        lines_free(&notes);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer table = {0};
    struct error error;
    if (exercise_decode(data, size, &table)) {
        struct data_file file = data_file_parse("fuzz.csv", buffer_text(&table), &error);
        if (file.book)
            exercise_file(&file);
        spreadsheet_free(file.book);
    }
    buffer_free(&table);
    return 0;
}
