/* Warnings: text that keeps its reading, though its writer may well have meant another. Each names
 * its line, and says how to write either reading so that no warning is needed. For src/language
 * only. The builder holds them until warning_publish makes them the model's first notes. */
#ifndef LANGUAGE_SYMBOLS_WARNING_H
#define LANGUAGE_SYMBOLS_WARNING_H

#include "language/symbols/builder.h"

void warning_add(struct builder *builder, struct span span, const char *format, ...)
    PRINTF_LIKE(3, 4);
/* "(the text at span) is read as `read`; write that, or `other`" */
void warning_two_readings(struct builder *builder, struct span span, const char *read,
                          const char *other);
/* Makes the latest warning depend on what only the whole model tells. */
void warning_only_if(struct builder *builder, enum warning_condition condition, int symbol);
void warning_publish(struct builder *builder);

#endif
