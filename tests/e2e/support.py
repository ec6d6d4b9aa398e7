"""What is known of the program in shop/, and helpers that several tests share."""

from collections.abc import Mapping
from pathlib import Path

SHOP = Path(__file__).parent / "shop"
SHOP_MAIN = "shop.Main"
SHOP_OUTPUT = ["ordered", "fetch tea", "5", "fetch oil", "oil"]
"""What the shop prints once it is rewritten."""

MAIN_CLASS = "shop/Main.class"
WAREHOUSE_CLASS = "shop/stock/Warehouse.class"


def shop_line(file: str, text: str) -> int:
    """The number of the only line of the file that has the text."""
    lines = (SHOP / file).read_text(encoding="utf-8").splitlines()
    (number,) = (number for number, line in enumerate(lines, start=1) if text in line)
    return number


def write_folder(folder: Path, entries: Mapping[str, bytes]) -> Path:
    for name, data in entries.items():
        file = folder / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(data)
    return folder


def with_version(class_file: bytes, major: int) -> bytes:
    return class_file[:6] + major.to_bytes(2, "big") + class_file[8:]
