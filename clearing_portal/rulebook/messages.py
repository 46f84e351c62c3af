from clearing_portal import wording
from clearing_portal.rulebook import titles

wording.register_part("amended_rule", lambda rule: titles.in_market(*rule))
