"""Starts the app, on this machine only unless --host says otherwise, and opens a browser."""

from __future__ import annotations

import argparse

from viz.cli import FINE


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, help="default: the first free one from 8501")
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def execute(options: argparse.Namespace) -> int:
    from viz.app.launch import launch

    launch(options.host, options.port, open_browser=not options.no_browser)
    return FINE
