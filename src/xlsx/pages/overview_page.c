#include "xlsx/pages/overview_page.h"

#include "xlsx/book/printing.h"
#include "xlsx/run/early_end.h"

enum {
    TOP_ROW = 2,
    /* A page has room for two charts across by four down, or three by five. More run on. */
    MOST_IN_TWO_COLUMNS = 8,
    MOST_ON_A_PAGE = 15,
    CHART_CHARACTERS = 64,
};

static int count_charts(const struct book *book, struct run_page *const *runs)
{
    int count = 0;
    for (int i = 0; i < book->request->cases.count; i++)
        count += runs[i]->charts.count;
    return count;
}

void overview_page_write(struct book *book, struct run_page *const *runs)
{
    int cases = book->request->cases.count, count = count_charts(book, runs);
    /* Where they would not all fit, a figure of several panels shows only its first. */
    bool whole_figures = count <= MOST_ON_A_PAGE;
    if (!whole_figures)
        count = cases;
    int across = count <= MOST_IN_TWO_COLUMNS ? 2 : 3;
    if (count <= 2)
        across = 1;
    /* It is named last, so that a case called Overview keeps its name. */
    struct page *page = page_add(book, excel_names_sheet(&book->sheet_names, "Overview"), across);
    if (!page)
        return;
    page_title(page, book->shared->title, "Overview");
    early_end_of_cases(page);
    int placed = 0;
    for (int i = 0; i < cases; i++) {
        const struct chart_list *charts = &runs[i]->charts;
        for (int j = 0; j < charts->count && (whole_figures || j == 0); j++, placed++) {
            struct chart chart = charts->items[j];
            if (cases > 1)
                chart.title = arena_format(&book->arena, "%s: %s", runs[i]->case_name, chart.title);
            chart_place(page, &chart, TOP_ROW + (long)(placed / across) * CHART_ROWS,
                        placed % across);
        }
    }
    for (int i = 0; i < across; i++)
        page->widths[i] = CHART_CHARACTERS;
    page->on_one_page = placed <= MOST_ON_A_PAGE;
    page->is_poster = true;
    worksheet_gridlines(page->sheet, LXW_HIDE_ALL_GRIDLINES);
    printing_finish(page, PAGE_NO_HEADER, 0, false);
}
