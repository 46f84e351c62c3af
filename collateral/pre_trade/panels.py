from clearing_portal.access.roles import EXCHANGE
from clearing_portal.web.home import PANELS, Panel

PANELS.append(Panel(EXCHANGE, 10, lambda user: {"user": user}, "collateral/exchange_home.html"))
