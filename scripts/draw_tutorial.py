"""Redraw the pictures of the tutorial."""

from pathlib import Path
from typing import Any

import edapac as eda

IMAGES = Path(__file__).parents[1] / "docs" / "images"


def save(result: Any, name: str) -> None:
    result.plot().figure.savefig(IMAGES / f"{name}.png", dpi=110)


def main() -> None:
    cars = eda.datasets.load("gas_mileage").to_frame().set_index("automobile")
    save(eda.resistant_line(cars["displacement"], cars["mpg"]), "tutorial-curved")
    gallons = (-100 * eda.reexpress(cars["mpg"], -1)).rename("gallons for 100 miles")
    size = eda.reexpress(cars["displacement"], -0.5).rename("-1/sqrt(displacement)")
    line = eda.resistant_line(size, gallons)
    save(line, "tutorial-straight")
    save(eda.boxplot(line.residuals), "tutorial-residuals")


if __name__ == "__main__":
    main()
