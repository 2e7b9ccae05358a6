#include "exercise.h"

#include "import/xpp/xpp.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer text = {0}, translated = {0};
    struct lines notes = {0};
    struct error error;
    if (exercise_decode(data, size, &text) &&
        xpp_recognise("fuzz.ode", buffer_text(&text), &notes)) {
        if (xpp_translate(buffer_text(&text), "fuzz", &translated, &notes, &error))
            exercise_model(buffer_text(&translated));
        else
            exercise_error(&error, buffer_text(&text));
    }
    buffer_free(&text);
    buffer_free(&translated);
    lines_free(&notes);
    return 0;
}
