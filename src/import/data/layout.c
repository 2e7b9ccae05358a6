#include "import/data/layout.h"

/* A few values show that a cell heads a column; a longer column is no surer. */
enum { VALUES_JUDGED = 3, LINES_JUDGED = 12, MOST_HEADINGS_JUDGED = 5000 };

/* What a value under a heading scores, in steps that leave room for breaking ties. */
enum { VALUE = 4, KNOWN_VALUE = 16 };

struct search {
    struct data_headings *headings;
    const struct data_grid *grid;
    int headings_left;
    bool has_time, has_subject; /* the line that was judged last */
};

/* The values at a place from a line on, as far as the first text unless `past_text`. */
static int count_values(const struct data_grid *grid, size_t from, int place, bool past_text)
{
    int count = 0;
    for (size_t i = from; i < grid->count && i < from + LINES_JUDGED && count < VALUES_JUDGED;
         i++) {
        const struct data_cell *cell = data_line_cell(&grid->lines[i], place);
        if (data_line_is_comment(&grid->lines[i]))
            continue;
        if (cell->kind == DATA_TEXT && !past_text)
            break;
        count += data_cell_is_value(cell);
    }
    return count;
}

static bool holds_units(const struct data_line *line)
{
    return !data_line_count_values(line) && !data_line_is_comment(line);
}

/* Where the values under a line of headings start: past a line of units, if there is one. */
static size_t first_under(const struct data_grid *grid, size_t header)
{
    return header + 1 + (header + 1 < grid->count && holds_units(&grid->lines[header + 1]));
}

/* Only two unknown columns count, or a long table would do best when read the wrong way round. */
struct tally {
    int known, best_unknown, next_unknown;
};

static void tally_unknown(struct tally *tally, int score)
{
    if (score > tally->best_unknown) {
        tally->next_unknown = tally->best_unknown;
        tally->best_unknown = score;
    } else if (score > tally->next_unknown) {
        tally->next_unknown = score;
    }
}

/* Known headings count most, unless over a lone value, as in "Date, 2024-03-01" above a table. Of
 * two lines of text the lower wins, unless it holds units or is a comment. */
static int score_header(struct search *search, size_t index)
{
    const struct data_grid *grid = search->grid;
    const struct data_line *line = &grid->lines[index];
    size_t first = first_under(grid, index);
    struct tally tally = {0};
    search->has_time = search->has_subject = false;
    for (const struct data_cell *cell = line->cells; cell < line->cells + line->count; cell++) {
        int values = cell->kind == DATA_TEXT ? count_values(grid, first, cell->place, false) : 0;
        if (!values || search->headings_left-- <= 0)
            continue;
        struct data_heading heading = data_headings_find(search->headings, cell->text);
        bool is_unit = data_heading_is_unit(cell->text) && heading.subject == SUBJECT_NONE;
        int score = VALUE * values + 1 + (first == index + 1 && !is_unit);
        search->has_time |= heading.time > TIME_PERHAPS;
        search->has_subject |= heading.subject != SUBJECT_NONE;
        if (heading.subject != SUBJECT_NONE || heading.time > TIME_PERHAPS)
            tally.known += score + VALUE + KNOWN_VALUE * (values - 1);
        else
            tally_unknown(&tally, score);
    }
    int score = tally.known + tally.best_unknown + tally.next_unknown;
    return score - (score > 0 && data_line_is_comment(line));
}

static int score_bare_values(const struct data_grid *grid, size_t index)
{
    const struct data_line *line = &grid->lines[index];
    struct tally tally = {0};
    for (size_t i = 0; i < line->count; i++)
        tally_unknown(&tally, VALUE * count_values(grid, index, line->cells[i].place, true));
    return tally.best_unknown + tally.next_unknown;
}

/* Returns its score, or 0. Once there have been numbers, a line of unknown words is text among
 * them; and the first table with a time and a known name is the one. */
static int find_in_grid(struct data_headings *headings, struct data_layout *layout)
{
    const struct data_grid *grid = &layout->grid;
    struct search search = {
        .headings = headings, .grid = grid, .headings_left = MOST_HEADINGS_JUDGED};
    int best = 0;
    bool met_values = false, is_complete = false;
    for (size_t i = 0; i < grid->count; i++) {
        const struct data_line *line = &grid->lines[i];
        if (is_complete && i > layout->first)
            break;
        int score = score_header(&search, i);
        if (score > best && (!met_values || search.has_time || search.has_subject)) {
            is_complete = search.has_time && search.has_subject;
            best = score;
            layout->header = line;
            layout->first = first_under(grid, i);
            layout->units = layout->first > i + 1 ? line + 1 : NULL;
        }
        if (is_complete || met_values || data_line_count_values(line) < 2 ||
            data_line_is_comment(line))
            continue;
        met_values = true;
        score = score_bare_values(grid, i);
        if (score > best) {
            best = score;
            layout->header = layout->units = NULL;
            layout->first = i;
        }
    }
    return best;
}

bool data_layout_find(const struct data_file *file, struct data_headings *headings,
                      struct data_layout *layout, struct lines *notes)
{
    int best = 0, best_sheet = 0, sheets_with_tables = 0;
    *layout = (struct data_layout){0};
    for (int sheet = 0; sheet < file->book->sheet_count; sheet++) {
        bool has_table = false;
        for (int across = 0; across < 2; across++) {
            struct data_layout trial = {
                .grid = data_grid_init(file->book, sheet, file->delimiter, across)};
            int score = find_in_grid(headings, &trial);
            has_table |= score > 0;
            data_grid_free(score > best ? &layout->grid : &trial.grid);
            if (score > best) {
                best = score;
                best_sheet = sheet;
                *layout = trial;
            }
        }
        sheets_with_tables += has_table;
    }
    if (sheets_with_tables > 1)
        lines_note(notes, "the data are taken from the sheet '%s' alone",
                   file->book->sheets[best_sheet].name);
    return best > 0;
}
