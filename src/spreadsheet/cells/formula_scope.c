#include "spreadsheet/cells/formula_scope.h"

#include <stdlib.h>

#include "base/spelling.h"

/* Lasts until the next call. */
static const char *key_of(struct formula_scope *scope, int sheet, const char *name)
{
    buffer_cut(&scope->key, 0);
    buffer_add_char(&scope->key, '!');
    for (int rest = sheet + 1; rest > 0; rest /= 10)
        buffer_add_char(&scope->key, (char)('0' + rest % 10));
    buffer_add_char(&scope->key, '!');
    text_add_lower(&scope->key, name);
    return scope->key.data;
}

void formula_scope_add_sheet(struct formula_scope *scope, const char *name, int sheet)
{
    const char *key = formula_pool_text(&scope->pool, key_of(scope, EVERY_SHEET, name));
    names_put(&scope->sheet_numbers, key, sheet);
}

int formula_scope_sheet(struct formula_scope *scope, const char *name)
{
    return names_find(&scope->sheet_numbers, key_of(scope, EVERY_SHEET, name));
}

void formula_scope_define(struct formula_scope *scope, int sheet, const char *name,
                          const char *text, struct address base)
{
    const char *key = formula_pool_text(&scope->pool, key_of(scope, sheet, name));
    if (names_find(&scope->name_numbers, key) >= 0)
        return;
    names_put(&scope->name_numbers, key, (int)scope->name_count);
    scope->names = memory_grow(scope->names, scope->name_count, sizeof *scope->names);
    scope->names[scope->name_count++] = (struct defined_name){
        .name = formula_pool_text(&scope->pool, name),
        .text = formula_pool_text(&scope->pool, text),
        .base = base,
    };
}

struct defined_name *formula_scope_name(struct formula_scope *scope, int sheet, const char *name)
{
    int number = names_find(&scope->name_numbers, key_of(scope, sheet, name));
    if (number < 0)
        number = names_find(&scope->name_numbers, key_of(scope, EVERY_SHEET, name));
    return number < 0 ? NULL : &scope->names[number];
}

void formula_scope_free(struct formula_scope *scope)
{
    formula_pool_free(&scope->pool);
    names_free(&scope->sheet_numbers);
    names_free(&scope->name_numbers);
    free(scope->names);
    buffer_free(&scope->key);
}
