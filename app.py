"""The entry point: `streamlit run app.py`, or `pubgoods app`."""

import streamlit as st
from starlette.middleware import Middleware

from pubgoods.paths import SHELL
from pubgoods.ui import serving
from pubgoods.ui.offline import stay_offline
from pubgoods.web import site
from pubgoods.web.compression import CompressedScripts
from pubgoods.web.forwarding import VisitorAddress

stay_offline()
app = st.App(  # `streamlit run` looks for this very call
    SHELL,
    lifespan=serving.lifespan,
    routes=site.routes(serving.prefix()),
    middleware=[
        Middleware(VisitorAddress),
        *site.MIDDLEWARE,
        Middleware(CompressedScripts, serving.SCRIPTS),
    ],
)
