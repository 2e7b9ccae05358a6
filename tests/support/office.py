"""Converts documents in one LibreOffice for each process of the tests, since a start is slow."""
import contextlib
import functools
import subprocess
import tempfile
import threading
from pathlib import Path

from program import PEER_ENVIRONMENT, eventually

SETTINGS = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<!-- Always recalculate. -->
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>
<!-- A LibreOffice that believes itself upgraded spends seconds on testing its own graphics. -->
<item oor:path="/org.openoffice.Setup/Product">
<prop oor:name="ooSetupLastVersion" oor:op="fuse"><value>999.0</value></prop></item>
</oor:items>"""
# The other tests keep the other cores busy, so threads would only wait for each other.
ONE_THREAD = {"MAX_CONCURRENCY": "1", "SC_NO_THREADED_CALCULATION": "1"}
FILTERS = {"xlsx": "Calc MS Excel 2007 XML", "ods": "calc8", "pdf": "calc_pdf_Export"}
# The end of standard input kills LibreOffice's own process group, so that it outlives no test
# process, however that ends.
TETHERED = 'exec 3<&0; (read -r line <&3; kill -KILL 0) & exec soffice "$@" </dev/null'
TIMEOUT = 900

# Closed by conftest.py when the tests end.
running = contextlib.ExitStack()


def office():
    """The running LibreOffice. One that has died is replaced, so that it fails only one test."""
    if started()[0].poll() is not None:
        running.close()
        started.cache_clear()
    return started()


@functools.cache
def started():
    """The process, and its desktop, which opens documents."""
    # Not at the top: uno hooks itself into every later import, and slows it.
    import uno
    from com.sun.star.connection import NoConnectException
    from com.sun.star.lang import DisposedException

    folder = Path(running.enter_context(tempfile.TemporaryDirectory(prefix="eulertab")))
    (folder / "user").mkdir()
    (folder / "user/registrymodifications.xcu").write_text(SETTINGS)
    address = f"pipe,name={folder.name};urp;"
    process = running.enter_context(subprocess.Popen(
        ["sh", "-c", TETHERED, "sh", f"-env:UserInstallation={folder.as_uri()}", "--headless",
         "--norestore", f"--accept={address}"], stdin=subprocess.PIPE, start_new_session=True,
        cwd=folder, env={**PEER_ENVIRONMENT, **ONE_THREAD, "HOME": folder, "TMPDIR": folder}))
    resolver = uno.getComponentContext().ServiceManager.createInstance(
        "com.sun.star.bridge.UnoUrlResolver")

    def connect():
        assert process.poll() is None, "LibreOffice did not start"
        with contextlib.suppress(NoConnectException, DisposedException):
            return resolver.resolve(f"uno:{address}StarOffice.ServiceManager")

    desktop = eventually(connect).createInstance("com.sun.star.frame.Desktop")

    @running.callback
    def quit_and_remove_the_pipe():
        with contextlib.suppress(DisposedException):
            desktop.terminate()
        process.wait(TIMEOUT)

    return process, desktop


def properties(**values):
    from com.sun.star.beans import PropertyValue
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def libreoffice(*paths, to="xlsx"):
    """The paths of the workbooks, recalculated and saved in that format."""
    process, desktop = office()
    paths = [Path(path).resolve() for path in paths]
    folder = Path(tempfile.mkdtemp(dir=paths[0].parent))
    targets = [folder / f"{path.stem}.{to}" for path in paths]
    watchdog = threading.Timer(TIMEOUT, process.stdin.close)
    watchdog.start()
    try:
        for path, target in zip(paths, targets):
            document = desktop.loadComponentFromURL(path.as_uri(), "_blank", 0,
                                                    properties(Hidden=True, ReadOnly=True))
            assert document, f"LibreOffice cannot open {path}"
            try:
                document.storeToURL(target.as_uri(), properties(FilterName=FILTERS[to]))
            finally:
                document.close(True)
    finally:
        watchdog.cancel()
    return targets
