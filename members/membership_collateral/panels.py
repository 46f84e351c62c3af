from clearing_portal.access.roles import BOOK_READERS
from clearing_portal.web.home import excerpt_panel

excerpt_panel(BOOK_READERS, 35, "restorations", {"unpaid": "true"})
