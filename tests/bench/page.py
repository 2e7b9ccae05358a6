"""Times the page in Chromium by its own clock, beside the same keys in the terminal.

A time ends when the text in the document has changed. xterm.js changes it in an animation frame, so
that includes the wait for the next frame, up to 16.7 ms. For a key, the time to the program's
answer, which has no such wait, is given as well."""
import os
import random
import statistics
import time
from pathlib import Path

import screen
from browser import PAGE, Page, chromium
from timing import EULERTAB

ROUNDS = 5
# Runs before the page's own scripts, and notes when each thing happens.
WATCH = """
window.watch = { wanted: '? help', met: [] };
addEventListener('keydown', (event) => {
    if (!watch.key) Object.assign(watch, { key: event.timeStamp, answered: 0, changed: 0 });
}, { capture: true });
window.Worker = class extends Worker {
    constructor(address) {
        super(address);
        this.addEventListener('message', ({ data }) => {
            if (data.kind === 'screen') watch.answered ||= performance.now();
        });
    }
};
new MutationObserver(() => {
    const text = document.querySelector('.xterm-rows')?.textContent.replaceAll('\\xa0', ' ');
    if (watch.answered && !watch.changed && text?.includes(watch.wanted)) {
        watch.changed = performance.now();
        watch.done?.();
    }
}).observe(document, { childList: true, subtree: true });"""
WAIT = "watch.done = () => arguments[0](watch); if (watch.changed) watch.done();"
# From the values, the keys to the prompt for the step, and a step that makes 8 million.
TO_THE_STEP, STEP = "vGkk", "0.00001"
# Once the step is entered: back to the table and to its last row, which the formula then names.
TO_THE_END, STEPPED = "vG", "₈₀₀₀₀₀₀"
EXPORTED = "usf.xlsx."


def opened(driver):
    tab = Page(driver, Path.cwd())
    tab.devtools("Page.addScriptToEvaluateOnNewDocument", source=WATCH)
    return tab, tab.visit().driver.execute_async_script(WAIT)["changed"]


def timed(tab, pressed, wanted):
    """Milliseconds from the first key to the program's answer, and to the text."""
    tab.script("watch.wanted = arguments[0]; watch.key = 0", wanted)
    watch = tab.press(*pressed).driver.execute_async_script(WAIT)
    return watch["answered"] - watch["key"], watch["changed"] - watch["key"]


def page_round(driver):
    tab, first = opened(driver)
    tab.press("x").sees("Export to:")
    workbook = timed(tab, ["Enter"], EXPORTED)[1]
    tab.enter(TO_THE_STEP).type(STEP).sees(STEP)
    steps = timed(tab, ["Enter", *TO_THE_END], STEPPED)[1]
    tab.close()
    return first, workbook, steps


def terminal_round():
    Path("usf.xlsx").unlink(missing_ok=True)
    with screen.Screen(EULERTAB) as terminal:
        times = [terminal.first_screen]
        for before, after, wanted in (("x", "", EXPORTED),
                                      (f"{TO_THE_STEP}\r{STEP}", TO_THE_END, STEPPED)):
            terminal.answer_to(before.encode(), 0.1)
            began = time.perf_counter()
            os.write(terminal.ours, f"\r{after}".encode())
            times.append(terminal.wait_for(wanted.encode()) - began)
    return [seconds * 1000 for seconds in times]


def keys(driver):
    tab, _ = opened(driver)
    draw, ours, native = random.Random(1), [], []
    with screen.Screen(EULERTAB) as terminal:
        terminal.settle(0.2)
        for key in "j" * 100 + "k" * 100:
            # Or each key would come at the same point between two frames.
            time.sleep(draw.uniform(0, 1 / 60))
            ours.append(timed(tab, [key], ""))
            native.append(terminal.answer_to(key.encode()) * 1000)
    answered, changed = zip(*ours)
    for what, times in (("the page's text, with the wait for a frame", changed),
                        ("the answer of the page's program", answered), ("the terminal", native)):
        print(f"    a key to {what}: median {statistics.median(times):.1f} ms, "
              f"99th percentile of {len(times)} {statistics.quantiles(times, n=100)[98]:.1f} ms")


def page():
    print(f"the page: {PAGE.stat().st_size / 1e6:.1f} MB; "
          f"the terminal program, without its libraries, {os.path.getsize(EULERTAB) / 1e6:.1f} MB")
    with chromium() as driver:
        rounds = [(*page_round(driver), *terminal_round()) for _ in range(ROUNDS)]
        times = [statistics.median(column) for column in zip(*rounds)]
        for work, ours, native in zip(("first screen", "the default workbook", "8 million steps"),
                                      times[:3], times[3:]):
            print(f"    {work}: {ours:.0f} ms; in the terminal {native:.0f} ms; "
                  f"{ours / native:.1f}x as long")
        keys(driver)
