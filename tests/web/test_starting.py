"""`pubgoods app`: its port, its address, its browser, and that it asks nobody outside."""

import socket
import sys
import time
import warnings
from types import SimpleNamespace

import pytest
import requests
from streamlit import config, net_util
from streamlit.web.server import server_util

from pubgoods.cli import main, server
from pubgoods.ui.offline import stay_offline
from pubgoods.web import network
from tests.browser.driver import ROOT, Server, free_port


def plug_in(monkeypatch, interfaces):
    adapters = [
        SimpleNamespace(nice_name=name, ips=[SimpleNamespace(ip=ip, network_prefix=24)])
        for name, ip in interfaces.items()
    ]
    monkeypatch.setattr(network.ifaddr, "get_adapters", lambda: adapters)


def flag(name, port=None, share=False):
    command = server.server_command(port, share)
    return command[command.index(name) + 1]


@pytest.mark.parametrize("real", ["wlan0", "en0", "Intel(R) Wi-Fi 6 AX201", "Realtek PCIe GbE"])
@pytest.mark.parametrize(
    ("other", "ip"),
    [
        ("docker0", "172.17.0.1"),
        ("bridge100", "192.168.64.2"),
        ("lxcbr0", "10.0.3.2"),
        ("TAP-Windows Adapter V9", "10.8.0.6"),
        ("WireGuard Tunnel", "192.168.2.5"),
        ("Hyper-V Virtual Ethernet Adapter", "192.168.80.7"),
        ("never-heard-of0", "192.168.56.1"),
    ],
)
def test_sharing_prefers_the_real_network(real, other, ip, monkeypatch):
    plug_in(monkeypatch, {"lo": "127.0.0.1", other: ip, real: "10.20.30.40"})
    assert flag("--browser.serverAddress", share=True) == "10.20.30.40"
    assert [address.ip for address in network.addresses()] == ["10.20.30.40", ip]
    assert flag("--server.address", share=True) == "0.0.0.0"
    assert flag("--server.address") == "127.0.0.1"


def test_the_port_comes_from_the_flag_or_else_from_port(monkeypatch, capsys):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        free = free_port()
        monkeypatch.setenv("PORT", str(busy.getsockname()[1]))
        assert flag("--server.port", free) == str(free)
        assert main(["app"]) == 2
        assert f"Port {busy.getsockname()[1]} of 127.0.0.1 cannot be" in capsys.readouterr().err
    monkeypatch.setenv("PORT", "http")
    assert main(["app"]) == 2
    assert "PORT must be a number" in capsys.readouterr().err


def test_the_command_opens_a_browser_though_streamlit_is_headless(tmp_path):
    opened, browser = tmp_path / "opened", tmp_path / "browser.py"
    browser.write_text(f"import sys; open({str(opened)!r}, 'w').write(sys.argv[1])")
    desktop = {
        "STREAMLIT_SERVER_HEADLESS": "false",
        "DISPLAY": "none",
        "BROWSER": f'"{sys.executable}" "{browser}" %s',
    }
    command = [sys.executable, "-m", "pubgoods", "app", "--port"]
    with Server(tmp_path, command, env=desktop) as running:
        for _ in range(200):
            if opened.exists() and opened.read_text():
                break
            time.sleep(0.1)
    assert opened.read_text() == f"http://localhost:{running.port}/"
    assert flag("--server.headless") == "true"
    assert "\nheadless = true" in (ROOT / ".streamlit" / "config.toml").read_text()


def test_a_foreign_origin_makes_streamlit_ask_nobody(monkeypatch):
    """Streamlit's own check runs, with stand-ins for the network, before and after."""
    asked = []

    def refuse(*arguments, **_):
        asked.append(arguments)
        raise OSError

    monkeypatch.setattr(requests.Session, "request", refuse)
    monkeypatch.setattr(socket.socket, "connect", refuse)
    monkeypatch.setattr(socket, "getaddrinfo", refuse)
    monkeypatch.setattr(config, "is_manually_set", lambda _: False)
    for name, value in list(vars(net_util).items()):
        monkeypatch.setattr(net_util, name, getattr(value, "__wrapped__", value))  # no caches
    assert not server_util.is_url_from_allowed_origins("http://elsewhere.test")
    assert asked, "Streamlit no longer asks here. Find out where it does, or drop stay_offline."
    asked.clear()
    monkeypatch.setattr(net_util, "_internal_ip", None)
    stay_offline()
    assert not server_util.is_url_from_allowed_origins("http://elsewhere.test")
    assert asked == []


def test_a_deprecation_in_our_code_fails_a_test():
    with pytest.raises(DeprecationWarning):
        warnings.warn_explicit("old", DeprecationWarning, "x.py", 1, "pubgoods.store.database")
