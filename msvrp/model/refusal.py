"""The kind of error whose message is meant for a planner."""


class RefusalError(ValueError):
    def __str__(self) -> str:
        """The very message, which can be `retold`. A plain error would give a copy that cannot."""
        message: str = self.args[0]
        return message
