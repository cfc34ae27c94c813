"""A client of the extension's comm."""

import uuid
from typing import Any

from kernel_client import Kernel


class LabComm:
    """Asks the kernel what the extension would."""

    def __init__(self, kernel: Kernel) -> None:
        self.kernel = kernel
        self.id = uuid.uuid4().hex
        content = {"comm_id": self.id, "target_name": "nook.lab", "data": {}}
        assert kernel.published(kernel.send("comm_open", content)) == []

    def send(self, request: object, **content: object) -> str:
        data = {"request": request, **content}
        return self.kernel.send("comm_msg", {"comm_id": self.id, "data": data})

    def answer(self, sent: str) -> Any:
        (message,) = self.kernel.published(sent)
        assert (message["msg_type"], message["content"]["comm_id"]) == ("comm_msg", self.id)
        return message["content"]["data"]

    def ask(self, request: object, **content: object) -> Any:
        return self.answer(self.send(request, **content))

    def close(self) -> None:
        self.kernel.published(self.kernel.send("comm_close", {"comm_id": self.id}))
