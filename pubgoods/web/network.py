"""The addresses by which phones might reach this machine, read from its adapters."""

import ipaddress
import re
from dataclasses import dataclass

import ifaddr

# Unix names an adapter by its driver; Windows describes it in words.
_VIRTUAL = re.compile(
    r"^(br-|bridge|cni|docker|feth|flannel|ham|incus|ipsec|lx[cd]|podman|ppp|tap|u?tun|vbox|veth"
    r"|virbr|vm|vnic|wg|zt)|anyconnect|bluetooth|forti|hamachi|hyper-v|lynx|pangp|tailscale|tunnel"
    r"|virtual|vpn|wintun|wireguard|zerotier"
)
_WIRELESS = re.compile(r"^wl|wi-?fi|wireless|802\.11")
_WIRED = re.compile(r"^(en|eth)|ethernet")


@dataclass(frozen=True)
class Address:
    ip: str
    adapter: str


def addresses() -> list[Address]:
    """The likeliest first. No packet is sent to find out."""
    ranked = {}
    for adapter in ifaddr.get_adapters():
        for entry in adapter.ips:
            if isinstance(entry.ip, str):
                ip = ipaddress.IPv4Address(entry.ip)
                if not (ip.is_loopback or ip.is_link_local):
                    doubts = _doubts(adapter.nice_name.lower(), ip, entry.network_prefix)
                    ranked[Address(entry.ip, adapter.nice_name)] = doubts
    return sorted(ranked, key=ranked.__getitem__)


def _doubts(name: str, ip: ipaddress.IPv4Address, prefix: int) -> tuple[bool, ...]:
    """Reasons to think that phones are not on this network, the weightiest first."""
    return (
        bool(_VIRTUAL.search(name)) or prefix > 30,  # a network of two is a tunnel
        ip.packed[-1] == 1,  # the router's place: a network that this machine made itself
        not _WIRELESS.search(name),
        not _WIRED.search(name),
        not ip.is_private,
        ip.packed[0] != 192,
    )
