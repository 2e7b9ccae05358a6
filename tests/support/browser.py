"""The real page in Chromium, from a file: keys, the mouse and files in; screen and files out."""
import json
import os
import shutil
import tempfile
from pathlib import Path
from urllib.parse import quote

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service

from program import ROOT, eventually

PAGE = Path(os.environ.get("EULERTAB_PAGE", ROOT / "build" / "eulertab.html")).resolve()
# Chromium is to make no requests of its own.
OPTIONS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
           "--disable-background-networking", "--disable-component-update",
           "--disable-dev-shm-usage", "--window-size=1100,800"]
# Named as in tmux, and so as in the tests of the terminal.
KEYS = {"Enter": Keys.RETURN, "Escape": Keys.ESCAPE, "Tab": Keys.TAB, "Space": " ",
        "Up": Keys.UP, "Down": Keys.DOWN, "Left": Keys.LEFT, "Right": Keys.RIGHT,
        "Home": Keys.HOME, "End": Keys.END, "PageDown": Keys.PAGE_DOWN, "BSpace": Keys.BACKSPACE}
ROWS = "[...document.querySelectorAll('.xterm-rows > div')]"
# The rectangle of the first place on the screen that has a text.
FIND = f"""
const [text] = arguments, range = document.createRange();
const plain = (row) => row.textContent.replaceAll('\\xa0', ' ');
const row = {ROWS}.find((row) => plain(row).includes(text));
if (!row) return null;
const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT), places = [];
while (walker.nextNode())
    for (let i = 0; i < walker.currentNode.length; i++) places.push([walker.currentNode, i]);
const first = plain(row).indexOf(text), [node, offset] = places[first + text.length - 1];
range.setStart(...places[first]);
range.setEnd(node, offset + 1);
return range.getBoundingClientRect().toJSON();"""


def installed(command):
    path = shutil.which(command)
    assert path, f"{command} is not on PATH"
    return path


def chromium(*arguments, preferences=None):
    options = webdriver.ChromeOptions()
    options.binary_location = installed("chromium")
    # Chromium's sandbox refuses to start for root.
    for argument in [*OPTIONS, *arguments, *(["--no-sandbox"] if os.geteuid() == 0 else [])]:
        options.add_argument(argument)
    options.add_experimental_option("prefs", preferences or {})
    # The log of performance is how DevTools' events, such as a file chooser's, reach us.
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE", "performance": "ALL"})
    options.add_experimental_option("perfLoggingPrefs", {"enableNetwork": False})
    return webdriver.Chrome(service=Service(installed("chromedriver")), options=options)


def link_to(model):
    return f"{PAGE.as_uri()}#model={quote(model)}"


class Page:
    """A new tab. It saves its downloads under `folder`."""

    def __init__(self, driver, folder):
        self.driver, self.folder = driver, folder
        self.downloads = Path(tempfile.mkdtemp(dir=folder))
        driver.switch_to.window(driver.window_handles[0])
        driver.switch_to.new_window("tab")
        self.tab = driver.current_window_handle
        self.devtools("Page.setInterceptFileChooserDialog", enabled=True)
        self.front()

    def front(self):
        self.driver.switch_to.window(self.tab)
        self.devtools("Browser.setDownloadBehavior", behavior="allow",
                      downloadPath=str(self.downloads))
        return self

    def close(self):
        self.driver.switch_to.window(self.tab)
        self.driver.close()
        self.driver.switch_to.window(self.driver.window_handles[0])

    def devtools(self, command, **parameters):
        return self.driver.execute_cdp_cmd(command, parameters)

    def script(self, text, *arguments):
        return self.driver.execute_script(text, *arguments)

    def visit(self, address=PAGE.as_uri()):
        self.driver.get(address)
        return self

    def reload(self):
        self.driver.refresh()
        return self

    def errors(self):
        """Those that the console has shown since the last call."""
        return [entry["message"] for entry in self.driver.get_log("browser")]

    def screen(self):
        text = self.script(f"return {ROWS}.map((row) => row.textContent).join('\\n')")
        return text.replace("\xa0", " ")

    def sees(self, *texts, without=()):
        """Waits for all the texts, wherever lines happen to break, and returns the screen."""
        def look():
            screen = self.screen()
            flat = " ".join(screen.split())
            found = all(" ".join(text.split()) in flat for text in texts)
            return found and not any(text in flat for text in without) and screen
        return eventually(look, lambda: f"waiting for {texts} without {without}\n{self.screen()}")

    def shows(self, part, text):
        """Waits for a visible text in the element with that id, and returns all of its text."""
        element = self.driver.find_element("id", part)
        eventually(lambda: text in element.text,
                   lambda: f"waiting for {text!r} in {element.text!r}\n{self.screen()}")
        return element.text

    def press(self, *keys):
        actions = ActionChains(self.driver)
        for key in keys:
            if key.startswith("C-"):
                actions.key_down(Keys.CONTROL).send_keys(KEYS.get(key[2:], key[2:]))
                actions.key_up(Keys.CONTROL)
            else:
                actions.send_keys(KEYS.get(key, key))
        actions.perform()
        return self

    def type(self, text):
        return self.press(*text)

    def enter(self, text):
        return self.press(*text, "Enter")

    def allow_clipboard(self):
        self.devtools("Browser.grantPermissions",
                      permissions=["clipboardReadWrite", "clipboardSanitizedWrite"])

    def clipboard(self):
        self.allow_clipboard()
        return self.script("return navigator.clipboard.readText()")

    def paste(self, text):
        self.allow_clipboard()
        self.script("return navigator.clipboard.writeText(arguments[0])", text)
        return self.press("C-v")

    def box_of(self, text):
        return eventually(lambda: self.script(FIND, text), lambda: f"no {text}\n{self.screen()}")

    def middle_of(self, text):
        box = self.box_of(text)
        return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}

    def mouse(self, kind, **details):
        self.devtools("Input.dispatchMouseEvent", type=f"mouse{kind}", **details)
        return self

    def click_on(self, text):
        click = {**self.middle_of(text), "button": "left", "clickCount": 1}
        return self.mouse("Pressed", **click).mouse("Released", **click)

    def button(self, label):
        self.driver.find_element("xpath", f"//button[starts-with(., '{label}')]").click()
        return self

    def drop(self, *paths):
        files = {"items": [], "files": [str(Path(path).resolve()) for path in paths],
                 "dragOperationsMask": 1}
        for kind in "dragEnter", "dragOver", "drop":
            self.devtools("Input.dispatchDragEvent", type=kind, x=300, y=200, data=files)
        return self

    def choose(self, path):
        """Waits for the browser to open its file chooser, and answers it."""
        def opened():
            events = (json.loads(entry["message"])["message"]
                      for entry in self.driver.get_log("performance"))
            return [event for event in events if event["method"] == "Page.fileChooserOpened"]
        event, = eventually(opened, lambda: f"no file chooser\n{self.screen()}")
        self.devtools("DOM.setFileInputFiles", files=[str(Path(path).resolve())],
                      backendNodeId=event["params"]["backendNodeId"])
        return self

    def downloaded(self, name):
        """Waits for the file, and moves it away so that its name is free again."""
        path = self.downloads / name
        # Chromium may hold the name with an empty file until the download is whole.
        eventually(lambda: os.listdir(self.downloads) == [name] and path.stat().st_size,
                   lambda: f"no {name} in {os.listdir(self.downloads)}\n{self.screen()}")
        return path.replace(self.folder / name)

    def export(self, name):
        self.press("x").sees("Export to:")
        return self.enter(name).downloaded(name)
