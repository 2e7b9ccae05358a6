#include "language/split/event_line.h"

#include <string.h>

#include "language/model/model.h"
#include "language/split/definition_line.h"

/* Where the parts of an event's head lie. */
struct event_head {
    enum event_kind kind;
    size_t value, colon;
    bool equals; /* a name and = come before the value */
};

/* The words stay free as names: only a colon before any = of a definition makes an event. */
static bool find_event_head(const struct line_scan *scan, size_t at, struct event_head *head)
{
    static const char *const words[] = {
        [EVENT_AT] = "at", [EVENT_EVERY] = "every", [EVENT_WHEN] = "when"};
    for (size_t kind = 0; kind < COUNT_OF(words); kind++) {
        if (!line_has_word(scan, at, words[kind]))
            continue;
        size_t after = line_skip_spaces(scan, at + strlen(words[kind])),
               value = line_skip_name_and_equals(scan, after);
        size_t colon = line_find_stop(scan, value - 1);
        /* "every 8 from t = 0" */
        if (kind == EVENT_EVERY && scan->glyphs[colon].code == '=' &&
            line_has_word(scan, line_word_before(scan, value, line_word_before(scan, value, colon)),
                          "from"))
            colon = line_find_stop(scan, colon);
        *head = (struct event_head){(enum event_kind)kind, value, colon, value != after};
        return scan->glyphs[colon].code == ':' && scan->glyphs[colon + 1].code != '=';
    }
    return false;
}

/* event head = "at" time | "every" period [ "from" time ] | "when" condition */
static bool read_event_head(struct line_scan *scan, size_t first, struct event_head head)
{
    struct statement *statement = line_add_statement(scan, STATEMENT_EVENT);
    statement->head = statement->whole = line_span(scan, first, head.colon);
    statement->value = line_span(scan, head.value, head.colon);
    statement->symbol = MODEL_TIME;
    statement->name = "time";
    statement->event = arena_alloc(scan->arena, 1, sizeof *statement->event);
    *statement->event = (struct event){.kind = head.kind, .name = line_keep(scan, statement->head)};
    if (head.equals && head.kind == EVENT_WHEN)
        return error_at(scan->error, statement->head,
                        "a step seldom lands on a value exactly; write the condition with <= or "
                        ">=, or for a time write at 30: ...");
    if (head.equals)
        statement->time = line_keep(
            scan, line_span(scan, line_word_before(scan, first, head.value - 1), head.value - 1));
    for (size_t at = head.value + 1; head.kind == EVENT_EVERY && at < head.colon; at++) {
        if (scan->glyphs[at - 1].code == ' ' && line_has_word(scan, at, "from")) {
            statement->value = line_span(scan, head.value, at);
            statement->inside =
                line_span(scan, line_skip_name_and_equals(scan, at + strlen("from")), head.colon);
            statement->bracketed = true;
            break;
        }
    }
    return true;
}

/* Where the event's next assignment starts, or 0. A semicolon, "with" or a setting ends the list.
 */
static size_t find_next_assignment(const struct line_scan *scan, size_t at)
{
    at = line_skip_spaces(scan, at);
    at = line_skip_spaces(scan, at + (scan->glyphs[at].code == ','));
    if (line_is_joining_word(scan, at) && !line_has_word(scan, at, "and"))
        return 0;
    if (line_is_joining_word(scan, at))
        at = line_skip_spaces(scan, at + strlen("and"));
    struct event_head another;
    if (!line_starts_name(scan, at) || find_event_head(scan, at, &another))
        return 0;
    const struct glyph *sign = scan->glyphs + line_find_stop(scan, at);
    return sign[0].code == ':' && sign[1].code != '=' ? 0 : at;
}

/* event = head ":" name "=" value { [ "," | "and" ] name "=" value } */
static bool read_event(struct line_scan *scan, size_t *at, struct event_head head)
{
    static const char form[] =
        "an event gives a name a new value, as in at 30: k = 0.1 or every 8: Q = Q + 100";
    if (!read_event_head(scan, *at, head))
        return false;
    struct statements *out = scan->out;
    int index = out->count - 1;
    size_t next = line_skip_spaces(scan, head.colon + 1);
    if (!line_starts_name(scan, next))
        return error_at(scan->error, out->items[index].head, "%s", form);
    for (; next; next = find_next_assignment(scan, *at)) {
        *at = next;
        size_t sign = line_find_stop(scan, next);
        if (!line_is_assignment(scan->glyphs + sign) ||
            strchr("+-*/", (int)(scan->glyphs[sign - 1].code & 0x7F)))
            return error_at(scan->error, line_span(scan, next, sign), "%s", form);
        if (!definition_line_read(scan, at))
            return false;
        struct statement *assignment = &out->items[out->count - 1];
        if (assignment->kind != STATEMENT_DEFINITION || assignment->bracketed ||
            assignment->implicit)
            return error_at(scan->error, assignment->head,
                            "%s; put ; before anything else on its line", form);
        assignment->kind = STATEMENT_ASSIGNMENT;
        out->items[index].event->assignment_count++;
        out->items[index].whole.end = assignment->whole.end;
    }
    return true;
}

/* "when x = 1, y = 2" has no colon, and is no event: it gives starting values and their time. */
static bool find_start_time(const struct line_scan *scan, size_t at, struct event_head *head)
{
    bool when = line_has_word(scan, at, "when");
    if (!when && !line_has_word(scan, at, "at"))
        return false;
    size_t name = line_skip_spaces(scan, at + strlen(when ? "when" : "at"));
    head->value = line_skip_name_and_equals(scan, name);
    head->colon = line_find_stop(scan, head->value - 1);
    return head->value != name && scan->glyphs[head->colon].code == ',' &&
           find_next_assignment(scan, head->colon);
}

static bool read_starts(struct line_scan *scan, size_t *at, struct event_head head)
{
    struct span name = line_span(scan, line_word_before(scan, *at, head.value - 1), head.value - 1);
    for (size_t next = find_next_assignment(scan, head.colon); next;
         next = find_next_assignment(scan, *at)) {
        *at = next;
        if (!definition_line_read(scan, at))
            return false;
        struct statement *start = &scan->out->items[scan->out->count - 1];
        if (start->kind != STATEMENT_DEFINITION || start->bracketed || start->implicit)
            return error_at(scan->error, start->head,
                            "after a time come starting values, as in when x = 1, y = 2; put ; "
                            "before anything else on the line");
        start->bracketed = true;
        start->inside = line_span(scan, head.value, head.colon);
        start->time = line_keep(scan, name);
    }
    return true;
}

bool event_line_read(struct line_scan *scan, size_t *at)
{
    struct event_head head;
    if (find_event_head(scan, *at, &head))
        return read_event(scan, at, head);
    if (find_start_time(scan, *at, &head))
        return read_starts(scan, at, head);
    return definition_line_read(scan, at);
}
