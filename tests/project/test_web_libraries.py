"""When the page's libraries are built again. The scripts that fetch and compile are stand-ins."""
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from program import ROOT

FINISHED = Path("out/lib/pkgconfig/eulertab-web.pc")


@pytest.fixture(autouse=True)
def recipe():
    shutil.copytree(ROOT / "src/web/libraries", "recipe")
    Path("recipe/fetch.sh").write_text("")
    Path("recipe/notices.sh").write_text("")
    Path("recipe/build.sh").write_text('[ ! -e "break-$1" ] && echo "$1" >> built\n')
    Path("bin").mkdir()
    have_emscripten("3.1.6")


def have_emscripten(version):
    Path("bin/dpkg-query").write_text(f"#!/bin/sh\necho emscripten {version}\n")
    Path("bin/dpkg-query").chmod(0o755)


def make(succeeds=True):
    """The packages that one call of make built."""
    Path("built").write_text("")
    done = subprocess.run(["make", "-f", "recipe/Makefile", "PREFIX=out"], capture_output=True,
                          text=True, env={"PATH": f"{Path.cwd()}/bin:{os.environ['PATH']}"})
    assert (done.returncode == 0) == succeeds == FINISHED.exists(), done.stderr
    return Path("built").read_text().split()


def test_a_newer_copy_of_the_same_recipe_builds_nothing():
    assert "cairo" in make()
    for path in Path("out").rglob("*"):
        os.utime(path, (1e9, 1e9))
    assert make() == []


def test_another_recipe_or_emscripten_builds_everything():
    everything = make()
    Path("out/lib/libold.a").touch()
    Path("recipe/fetch.sh").write_text("# changed\n")
    assert make() == everything and not Path("out/lib/libold.a").exists()
    have_emscripten("3.1.69")
    assert make() == everything


def test_a_broken_build_goes_on_where_it_stopped():
    Path("break-cairo").touch()
    before = make(succeeds=False)
    Path("break-cairo").unlink()
    after = make()
    assert "zlib" in before and "cairo" in after and not set(before) & set(after)


def test_a_folder_of_other_files_is_left_alone():
    Path("out/lib").mkdir(parents=True)
    Path("out/lib/libmine.a").touch()
    assert make(succeeds=False) == [] and Path("out/lib/libmine.a").exists()
