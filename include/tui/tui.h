/* The interactive table: its event loop, and the only way in from outside this folder. */
#ifndef TUI_TUI_H
#define TUI_TUI_H

#include "source/source.h"

struct tui_start {
    struct source *source; /* taken over, and left empty */
    const char *text;      /* the source's text with the options applied; free of errors */
    int case_index;
    int decimals; /* -1 for the default */
    bool ascii;
    bool offer_tables; /* of a workbook, none of which was chosen */
};

/* Returns when the user quits or a signal ends it, with the terminal restored and `notes` left to
 * print. */
bool tui_run(const struct tui_start *start, struct lines *notes, struct error *error);

#endif
