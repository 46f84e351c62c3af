from clearing_portal.figures import Figure
from clearing_portal.rulebook.catalogue import SHAPES
from clearing_portal.rulebook.shapes import Number

SHAPES["replacement.business_days"] = Number(Figure.COUNT, 1, 30, places=0)
