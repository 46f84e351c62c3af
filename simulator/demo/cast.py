"""The demo market's institutions, instruments and users. All are fictional."""

from clearing_portal.access.roles import Role

# "Örnek" is Turkish for "example".
MEMBERS = {
    "ALFA": ("Örnek Alfa Yatırım A.Ş.", "brokerage"),
    "BETA": ("Örnek Beta Bankası A.Ş.", "bank"),
    "GAMA": ("Örnek Gama Menkul Değerler A.Ş.", "brokerage"),
    "DELTA": ("Örnek Delta Piyasa Yapıcı A.Ş.", "brokerage"),
}
ACCOUNTS = {
    f"{member}-{suffix}": (member, "portfolio" if suffix == "P" else "client")
    for member in ("ALFA", "BETA", "GAMA")
    for suffix in ("P", "C1", "C2", "C3", "C4")
}
MARKET_MAKER = "DELTA-P"
GENERAL_MEMBER = "BETA"
VISITORS_MEMBER = "ALFA"  # its calls are left for the visitor to answer
LATE_PAYER = "GAMA-C1"

PASSWORD = "clearing-demo"
USERS = {
    "operator": Role.OPERATIONS,
    "operator2": Role.OPERATIONS,
    "maker": Role.MEMBER_MAKER,
    "approver": Role.MEMBER_APPROVER,
    "viewer": Role.MEMBER_VIEWER,
    "member-admin": Role.MEMBER_ADMINISTRATOR,
    "member-admin2": Role.MEMBER_ADMINISTRATOR,
    "risk": Role.RISK,
    "committee": Role.DEFAULT_COMMITTEE,
    "auditor": Role.AUDITOR,
    "administrator": Role.ADMINISTRATOR,
    "administrator2": Role.ADMINISTRATOR,
    "exchange": Role.EXCHANGE,
}

# For each product group: multiplier, price scan, calendar charge, short option minimum.
GROUPS = {
    "XU030": (10, "0.10", 1500, 900),
    "USDTRY": (1000, "0.06", 900, 0),
    "ORNEK": (100, "0.14", 400, 0),
}
# For each price: where it starts, and its daily volatility.
PRICES = {
    "XU030": (15000, 0.014),
    "USDTRY": (50, 0.003),
    "ORNEK": (210, 0.02),
    "ORNEK-GDDS-1": (93, 0.001),
    "ORNEK-GDDS-2": (81, 0.003),
    "GOLD": (6400, 0.008),
    "ORNEK-CAM": (50, 0.005),
    "ORNEK-ENERJI": (125, 0.005),
}
