#include "language/symbols/stock_flow.h"

#include <string.h>

#include "base/spelling.h"

static const struct {
    const char *name, *advice;
} functions[] = {
    {"STEP",
     "for STEP(height, time) write height*heaviside(t - time), or height if t >= time else 0"},
    {"PULSE",
     "for Stella's PULSE(amount, first, interval) write every interval from first: X = X + "
     "amount; for Vensim's PULSE(start, width) write 1 if start <= t < start + width else 0"},
    {"RAMP", "for RAMP(slope, time) write slope*max(0, t - time)"},
    {"INTEG",
     "for the stock X = INTEG(inflow - outflow, 100) write X' = inflow - outflow and X(0) = 100"},
};

/* If the current token is one of those with its bracket. */
static const char *advice_at(struct lexer *lexer)
{
    struct token token = lexer->token;
    struct name name;
    bool called = lexer_take_name(lexer, &name) && lexer_is(lexer, '(');
    lexer->token = token;
    for (size_t i = 0; called && i < COUNT_OF(functions); i++) {
        if (text_same_ignoring_case(name.text, functions[i].name))
            return functions[i].advice;
    }
    return NULL;
}

static bool take_word(struct lexer *lexer, const char *word)
{
    struct name name;
    return lexer_take_name(lexer, &name) && text_same_ignoring_case(name.text, word);
}

/* X(t) = X(t - dt) + .. */
static bool take_stock(struct lexer *lexer, struct name *stock)
{
    if (!lexer_take_name(lexer, stock))
        return false;
    lexer_skip_time_argument(lexer);
    return lexer_take(lexer, '=') && take_word(lexer, stock->text) && lexer_take(lexer, '(') &&
           take_word(lexer, "t") && lexer_take(lexer, '-') && take_word(lexer, "dt");
}

/* `at_fault`: the error is on this line. */
static bool explain_line(struct lexer *lexer, struct span line, bool at_fault, struct error *error)
{
    struct token first = lexer->token;
    struct name stock;
    if (take_stock(lexer, &stock)) {
        error_at(error, line,
                 "this is a stock-and-flow listing; write %s' = inflow - outflow, with no dt, and "
                 "for INIT %s = 100 write %s(0) = 100",
                 stock.text, stock.text, stock.text);
        return true;
    }
    lexer->token = first;
    if (at_fault && take_word(lexer, "INIT") && lexer_take_name(lexer, &stock)) {
        error_at(error, line,
                 "write a stock's start as %s(0) = ..., and its flows as %s' = inflow - outflow",
                 stock.text, stock.text);
        return true;
    }
    for (lexer->token = first; lexer->token.kind != TOKEN_END && !lexer_is(lexer, '#');
         lexer_next(lexer)) {
        const char *advice = advice_at(lexer);
        bool blamed = at_fault && error->span.start == lexer->token.span.start;
        if (advice && (blamed || strcmp(lexer_name(lexer).text, "INTEG") == 0)) {
            error_at(error, lexer->token.span, "%s is not a function here; %s",
                     lexer_name(lexer).text, advice);
            return true;
        }
    }
    return false;
}

void stock_flow_explain(struct builder *builder)
{
    const char *text = builder->model->text;
    struct error *error = builder->error;
    struct span line;
    bool explained = false;
    for (size_t at = 0; text[at] && !explained; at = text_after_line(text, line)) {
        line = text_line_at(text, at);
        bool at_fault =
            error->located && error->span.start >= line.start && error->span.start <= line.end;
        if (!at_fault && builder->model->variable_count)
            continue;
        struct lexer lexer;
        lexer_open(&lexer, text, line);
        explained = explain_line(&lexer, text_trim(text, line), at_fault, error);
        lexer_close(&lexer);
    }
}

bool stock_flow_is_listing(const char *text)
{
    bool found = false;
    for (size_t at = 0; text[at] && !found; at = text_after_line(text, text_line_at(text, at))) {
        struct lexer lexer;
        struct name stock;
        lexer_open(&lexer, text, text_line_at(text, at));
        found = take_stock(&lexer, &stock);
        lexer_close(&lexer);
    }
    return found;
}
