"""A browser's tab as the server sees it. Twenty real ones would leave the server no processor."""

import asyncio
import http.client
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Subprotocol

_FINISHED = ForwardMsg.FINISHED_SUCCESSFULLY, ForwardMsg.FINISHED_FRAGMENT_RUN_SUCCESSFULLY


class Tab:
    def __init__(self, port: int, source: str) -> None:
        self.port, self.source, self.session = port, source, ""
        self.shown: list[tuple[str, Any]] = []  # each element of the last run, with its kind
        self._socket: ClientConnection

    async def open(self) -> None:
        self._socket = await connect(
            f"ws://127.0.0.1:{self.port}/_stcore/stream",
            subprotocols=[Subprotocol("streamlit")],
            local_addr=(self.source, 0),
            max_size=None,
            proxy=None,
        )
        await self.run()

    async def run(self, *changed: WidgetState) -> None:
        message = BackMsg()
        boxes = (each for kind, each in self.shown if kind == "text_input")
        resting = (WidgetState(id=box.id, string_value=box.default) for box in boxes)
        message.rerun_script.widget_states.widgets.extend([*resting, *changed])
        await self._socket.send(message.SerializeToString())
        while (reply := await self._next()).WhichOneof("type") != "script_finished" or (
            reply.script_finished not in _FINISHED
        ):
            if reply.HasField("new_session"):
                self.session, self.shown = reply.new_session.initialize.session_id, []
            elif kind := reply.delta.new_element.WhichOneof("type"):
                self.shown.append((kind, getattr(reply.delta.new_element, kind)))
                if kind == "exception":
                    raise RuntimeError(reply.delta.new_element.exception.message)

    def widget(self, kind: str, label: str = "") -> WidgetState:
        found = (each for shown_kind, each in self.shown if shown_kind == kind)
        return WidgetState(id=next(each.id for each in found if each.label.startswith(label)))

    async def press(self, label: str) -> None:
        await self.run(WidgetState(id=self.widget("button", label).id, trigger_value=True))

    async def set_number(self, label: str, number: int) -> None:
        await self.run(WidgetState(id=self.widget("number_input", label).id, double_value=number))

    async def choose(self, label: str, option: str) -> None:
        await self.run(WidgetState(id=self.widget("selectbox", label).id, string_value=option))

    async def upload(self, name: str, data: bytes) -> None:
        asking = BackMsg()
        asking.file_urls_request.session_id = self.session
        asking.file_urls_request.file_names.append(name)
        await self._socket.send(asking.SerializeToString())
        while not (reply := await self._next()).HasField("file_urls_response"):
            pass
        (urls,) = reply.file_urls_response.file_urls
        await asyncio.to_thread(self._put, urls.upload_url, name, data)
        state = self.widget("file_uploader")
        state.file_uploader_state_value.uploaded_file_info.add(
            name=name, size=len(data), file_id=urls.file_id, file_urls=urls
        )
        await self.run(state)

    def _put(self, url: str, name: str, data: bytes) -> None:
        server = http.client.HTTPConnection("127.0.0.1", self.port, source_address=(self.source, 0))
        server.request("GET", "/_stcore/health")
        with server.getresponse() as health:
            cookie = health.headers["Set-Cookie"].partition(";")[0]
            health.read()
        head = f'--part\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        headers = {"Cookie": cookie, "X-Xsrftoken": cookie.partition("=")[2]}
        headers["Content-Type"] = "multipart/form-data; boundary=part"
        server.request("PUT", url, head.encode() + data + b"\r\n--part--\r\n", headers)
        with server.getresponse() as reply:
            if reply.status >= 400:
                raise RuntimeError(f"The server refused the upload with {reply.status}.")
        server.close()

    async def _next(self) -> ForwardMsg:
        return ForwardMsg.FromString(await self._socket.recv(decode=False))
