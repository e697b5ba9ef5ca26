import socket
import threading
import time

import pytest
import uvicorn

from pubgoods.web.site import voters_app


@pytest.fixture(scope="session")
def site():
    """The voter's route alone, in this process, so that a test can change its limits."""
    config = uvicorn.Config(voters_app(), log_config=None, ws="none")
    server = uvicorn.Server(config)
    with socket.create_server(("127.0.0.1", 0)) as listening:
        listening.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or each reply waits
        thread = threading.Thread(target=server.run, args=[[listening]], daemon=True)
        thread.start()
        while thread.is_alive() and not server.started:
            time.sleep(0.01)
        yield f"http://127.0.0.1:{listening.getsockname()[1]}"
        server.should_exit = True
        thread.join()
