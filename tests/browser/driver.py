"""A real server on loopback, and Chromium to drive it. The benchmarks use these too."""

import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DESKTOP = {"width": 1280, "height": 900}
PHONE = {"width": 390, "height": 844}
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--disable-gpu",
    # Each window would otherwise draw a toolbar that nobody sees, in a process of its own.
    "--disable-features=InitialWebUI,WebUIReloadButton,WebUIOmniboxPopup,WebUIOmniboxAimPopup,"
    "WebUIOmniboxFullPopup,PreloadTopChromeWebUI,SpareRendererForSitePerProcess,HttpsUpgrades,"
    "Translate,MediaRouter,OptimizationHints,PaintHolding",
    "--host-resolver-rules=MAP lan.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.*",
]


class Server:
    """`with Server(folder) as server:` runs the app with its data in `folder`."""

    def __init__(self, data_folder, command=None, cwd=ROOT, env=None, host="127.0.0.1"):
        self.port = free_port(host)
        self.url = f"http://{host}:{self.port}"
        streamlit = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.port"]
        self.command = [*(command or streamlit), str(self.port)]
        self.cwd = cwd
        self.env = (
            os.environ
            | {
                "PUBGOODS_DATA": str(data_folder),
                "STREAMLIT_SERVER_HEADLESS": "true",
                "STREAMLIT_SERVER_ADDRESS": host,
            }
            | (env or {})
        )

    def start(self):
        self.process = subprocess.Popen(
            self.command, cwd=self.cwd, env=self.env, stdout=subprocess.DEVNULL
        )
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        prefix = self.env.get("STREAMLIT_SERVER_BASE_URL_PATH")
        health = "/".join(filter(None, [self.url, prefix, "_stcore/health"]))
        for _ in range(600):
            try:
                direct.open(health, timeout=2).close()
                return self
            except OSError:
                if self.process.poll() is not None:
                    break
                time.sleep(0.1)
        self.stop()
        raise RuntimeError("The server did not start.")

    def stop(self, *_):
        self.process.terminate()
        try:
            self.process.wait(10)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()

    __enter__, __exit__ = start, stop


def free_port(host="127.0.0.1"):
    with socket.create_server((host, 0)) as probe:
        return probe.getsockname()[1]


def find_chromium():
    names = ("chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright, *flags):
    return playwright.chromium.launch(executable_path=find_chromium(), args=[*QUIET, *flags])


def settle(page):
    """Wait until the script has run and stayed idle for a moment."""
    page.evaluate("window.idleSince = null")
    page.wait_for_function(
        """() => {
            if (document.querySelector('main[data-kind]')) return true;  // the voter's plain page
            const app = document.querySelector('[data-testid=stApp]');
            const idle = app?.dataset.testScriptState === 'notRunning'
                && !document.querySelector('[data-testid=stSkeleton]');
            window.idleSince = idle ? window.idleSince ?? Date.now() : null;
            return idle && Date.now() - window.idleSince > 300;
        }""",
        timeout=60_000,
        polling=50,
    )
