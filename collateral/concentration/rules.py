from clearing_portal.rulebook.catalogue import SHAPES, SHARE

SHAPES.update({"margin.issuer_limit": SHARE, "fund.issuer_limit": SHARE})
