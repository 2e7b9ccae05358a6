"""The data sets with published fits."""
import json
from pathlib import Path

FITS = json.loads((Path(__file__).parent.parent / "data" / "fits.json").read_text())["fits"]
PELTS = FITS[0]
BEST = [value for value, _ in PELTS["fit"].values()]
SIX_DIGITS = 1e-6  # as many as eulertab prints
