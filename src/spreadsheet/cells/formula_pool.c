#include "spreadsheet/cells/formula_pool.h"

#include <stdlib.h>
#include <string.h>

struct pooled_formula {
    struct formula formula;
    uint64_t hash;
    int depth, parts;
    const struct formula *operands[];
};

static uint64_t mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 32;
}

static uint64_t mix_reference(uint64_t hash, const struct cell_reference *reference)
{
    hash = mix(hash, (uint64_t)reference->row << 32 | (uint32_t)reference->column);
    return mix(hash, (uintptr_t)reference->name + (uint64_t)reference->sheet);
}

static uint64_t hash_formula(const struct formula *formula)
{
    uint64_t number;
    memcpy(&number, &formula->number, sizeof number);
    uint64_t hash = mix(mix(formula->kind, number), (uintptr_t)formula->text);
    hash = mix_reference(mix_reference(hash, &formula->from), &formula->to);
    for (int i = 0; i < formula->operand_count; i++)
        hash = mix(hash, (uintptr_t)formula->operands[i]);
    return hash;
}

static bool same_reference(const struct cell_reference *a, const struct cell_reference *b)
{
    return a->sheet == b->sheet && a->row == b->row && a->column == b->column &&
           a->fixed_row == b->fixed_row && a->fixed_column == b->fixed_column && a->name == b->name;
}

static bool same_formula(const struct formula *a, const struct formula *b)
{
    if (a->kind != b->kind || a->number != b->number || a->text != b->text ||
        a->bracketed != b->bracketed || a->operand_count != b->operand_count)
        return false;
    for (int i = 0; i < a->operand_count; i++) {
        if (a->operands[i] != b->operands[i])
            return false;
    }
    return same_reference(&a->from, &b->from) && same_reference(&a->to, &b->to);
}

/* The formula's slot, or the empty one where it belongs. */
static const struct pooled_formula **slot_of(const struct formula_pool *pool,
                                             const struct formula *formula, uint64_t hash)
{
    size_t mask = pool->capacity - 1, at = (size_t)hash & mask;
    while (pool->slots[at] &&
           (pool->slots[at]->hash != hash || !same_formula(&pool->slots[at]->formula, formula)))
        at = (at + 1) & mask;
    return &pool->slots[at];
}

static void grow(struct formula_pool *pool)
{
    const struct pooled_formula **old = pool->slots;
    size_t old_capacity = pool->capacity;
    pool->capacity = old_capacity ? 2 * old_capacity : 256;
    pool->slots = memory_alloc(pool->capacity, sizeof(const struct pooled_formula *));
    for (size_t i = 0; i < old_capacity; i++) {
        if (old[i])
            *slot_of(pool, &old[i]->formula, old[i]->hash) = old[i];
    }
    free(old);
}

const struct formula *formula_pool_add(struct formula_pool *pool, const struct formula *formula)
{
    if (2 * pool->count >= pool->capacity)
        grow(pool);
    uint64_t hash = hash_formula(formula);
    const struct pooled_formula **slot = slot_of(pool, formula, hash);
    if (*slot)
        return &(*slot)->formula;

    int depth = 1, parts = 1;
    for (int i = 0; i < formula->operand_count; i++) {
        const struct pooled_formula *operand = (const struct pooled_formula *)formula->operands[i];
        parts += operand->parts;
        if (operand->depth >= depth)
            depth = operand->depth + 1;
    }
    if (depth > FORMULA_MOST_DEPTH || parts > FORMULA_MOST_PARTS)
        return NULL;

    size_t size = sizeof **slot + (size_t)formula->operand_count * sizeof(const struct formula *);
    struct pooled_formula *copy = arena_alloc(pool->arena, 1, size);
    *copy = (struct pooled_formula){*formula, hash, depth, parts};
    for (int i = 0; i < formula->operand_count; i++)
        copy->operands[i] = formula->operands[i];
    copy->formula.operands = copy->operands;
    pool->bytes += size;
    pool->count++;
    *slot = copy;
    return &copy->formula;
}

const char *formula_pool_text(struct formula_pool *pool, const char *text)
{
    enum { BYTES_TO_INDEX_A_TEXT = 80 };
    int number = names_find(&pool->text_numbers, text);
    if (number >= 0)
        return pool->texts[number];
    size_t count = pool->text_numbers.count, length = strlen(text);
    pool->texts = memory_grow(pool->texts, count, sizeof *pool->texts);
    pool->texts[count] = arena_text(pool->arena, text, length);
    names_put(&pool->text_numbers, pool->texts[count], (int)count);
    pool->bytes += length + BYTES_TO_INDEX_A_TEXT;
    return pool->texts[count];
}

void formula_pool_free(struct formula_pool *pool)
{
    free(pool->slots);
    free(pool->texts);
    names_free(&pool->text_numbers);
}
