from django.utils.functional import Promise


class Refusal(Exception):
    """An action that the rules do not allow. Nothing of it is booked."""

    def __init__(self, rule: str, message: str | Promise, *, article: str = "") -> None:
        self.rule = rule
        self.message = str(message)
        self.article = article
        super().__init__(f"{self.message} ({article})" if article else self.message)


class NotAllowed(Refusal):
    """The actor lacks the right, whatever the state of the books."""
